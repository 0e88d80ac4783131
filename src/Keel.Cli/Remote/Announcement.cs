using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Cli.Remote;

/// <summary>Where a server listens.</summary>
internal sealed record Announcement(Uri Address, long ProcessId, string TokenFile)
{
    public string Url => Address.GetLeftPart(UriPartial.Authority);

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.Members(("url", Url), ("tokenFile", TokenFile));
        json.WriteNumber("port", Address.Port);
        json.WriteNumber("pid", ProcessId);
    }
}
