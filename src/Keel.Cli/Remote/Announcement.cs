using System.Text.Json;

namespace Keel.Cli.Remote;

/// <summary>What a client needs in order to reach a running server.</summary>
internal sealed record Announcement(Uri Address, long ProcessId, string TokenFile)
{
    /// <summary>The address without a trailing slash.</summary>
    public string Url => Address.GetLeftPart(UriPartial.Authority);

    /// <summary>
    /// Writes the members into a JSON object that the caller has started, so that the caller can add its own.
    /// </summary>
    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("url", Url);
        json.WriteString("tokenFile", TokenFile);
        json.WriteNumber("port", Address.Port);
        json.WriteNumber("pid", ProcessId);
    }
}
