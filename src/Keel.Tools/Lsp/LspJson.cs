using Keel.Platform.Documents;
using static Keel.Platform.Documents.JsonWriting;

namespace Keel.Tools.Lsp;

/// <summary>
/// Writes the pieces of JSON that messages to a language server share, and converts between paths and URIs.
/// </summary>
internal static class LspJson
{
    private const string FileScheme = "file://";

    public static string UriOf(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return new Uri(path).AbsoluteUri;
        }

        return FileScheme + string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
    }

    /// <summary>Returns null if the URI does not name a local file.</summary>
    public static string? PathOf(string? uri)
    {
        if (uri is null || !uri.StartsWith($"{FileScheme}/"))
        {
            return null;
        }

        // Servers write a drive as /c:/ or /C:/.
        var path = Uri.UnescapeDataString(uri[FileScheme.Length..]);
        if (OperatingSystem.IsWindows() && path is ['/', var drive, ':', ..])
        {
            return Path.GetFullPath($"{char.ToUpperInvariant(drive)}{path[2..]}");
        }

        return path;
    }

    /// <summary>Returns the JSON member <c>"textDocument":{"uri":...}</c>, which names the file of a message.</summary>
    public static string DocumentMember(string path)
    {
        var document = JsonObjectOf($"\"uri\":{Quote(UriOf(path))}");
        return $"\"textDocument\":{document}";
    }

    /// <summary>The list of workspace folders, which has only the root.</summary>
    public static string WorkspaceFolders(string root)
    {
        var uri = Quote(UriOf(root));
        var name = Quote(Path.GetFileName(root));
        var folder = JsonObjectOf($"\"uri\":{uri},\"name\":{name}");
        return $"[{folder}]";
    }

    /// <summary>Puts braces around comma-separated members.</summary>
    public static string JsonObjectOf(string members) => "{" + members + "}";

    /// <summary>A part of the user's settings as JSON.</summary>
    public static string FromSettings(DataNode? node)
    {
        switch (node)
        {
            case DataMap map:
                var members = map.Entries.Select(entry => $"{Quote(entry.Key)}:{FromSettings(entry.Value)}");
                return JsonObjectOf(string.Join(',', members));
            case DataList list:
                return $"[{string.Join(',', list.Items.Select(FromSettings))}]";
            case DataScalar scalar:
                return FromScalar(scalar.Text);
            default:
                return "null";
        }
    }

    /// <summary>
    /// Converts a scalar setting to JSON. Settings store every scalar as text, so the type is inferred from that text.
    /// </summary>
    private static string FromScalar(string text)
    {
        // Text such as 007 or +1 parses as an integer but is not valid JSON. Formatting the number and comparing it
        // with the text rules those out.
        var isInteger = long.TryParse(text, out var number) && number.ToString() == text;
        var isBoolean = text is "true" or "false";
        return isInteger || isBoolean ? text : Quote(text);
    }
}
