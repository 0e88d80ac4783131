using System.Text.Json;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Lsp;

/// <summary>
/// Formats a language server's answers as text for the model. The protocol allows several JSON shapes for most answers.
/// </summary>
internal static class LspAnswers
{
    private const int MaxResults = 200;
    private const int MaxQuotedLength = 200;
    private const int MaxHoverLength = 8000;

    public static string FormatHover(JsonElement hover)
    {
        var parts = OneOrMany(hover.Member("contents")).Select(part => part.Text("value") ?? part.ToString());
        return SafeText.Clip(string.Join('\n', parts).Trim(), MaxHoverLength);
    }

    /// <summary>One line for each symbol, in the order of the file, with its members indented below it.</summary>
    public static string FormatOutline(JsonElement symbols)
    {
        List<string> lines = [];
        AddOutline(lines, symbols, indent: "");
        return BoundedText.List(lines, MaxResults, advice: "");
    }

    /// <summary>
    /// Formats one line for each location. The source line is quoted only if its file may be read without a permission
    /// prompt. A location in a file that a permission rule hides is left out.
    /// </summary>
    public static string FormatLocations(JsonElement answer, Workspace workspace)
    {
        var locations = OneOrMany(answer).Select(ReadLocation).OfType<Location>().Distinct();
        var files = locations
            .GroupBy(location => workspace.Resolve(location.Path), location => location.Line)
            .Where(file => !workspace.Hides(file.Key, isFolder: false));

        List<string> results = [];
        foreach (var (index, file) in files.Index())
        {
            // A file beyond the limit will not be shown, so it need not be read.
            var lines = new LineIndex(index < MaxResults ? ReadIfPermitted(workspace, file.Key) : "");
            var name = workspace.DisplayPath(file.Key);
            results.AddRange(file.Select(number => $"{name}:{number} {QuoteLine(lines, number)}".TrimEnd()));
        }

        return BoundedText.List(results, MaxResults, advice: "");
    }

    private static List<JsonElement> OneOrMany(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return [.. value.EnumerateArray()];
        }

        return value.IsPresent() ? [value] : [];
    }

    private static void AddOutline(List<string> lines, JsonElement symbols, string indent)
    {
        foreach (var symbol in OneOrMany(symbols).OrderBy(LineOfSymbol))
        {
            lines.Add($"{indent}{LineOfSymbol(symbol)}: {symbol.Text("name")} {symbol.Text("detail")}".TrimEnd());
            AddOutline(lines, symbol.Member("children"), $"{indent}  ");
        }
    }

    /// <summary>
    /// Returns a symbol's line, counted from 1. A DocumentSymbol has a <c>range</c>, while a SymbolInformation has a
    /// <c>location.range</c>.
    /// </summary>
    private static long? LineOfSymbol(JsonElement symbol)
    {
        var owner = symbol.Member("range").IsPresent() ? symbol : symbol.Member("location");
        return owner.Member("range").Member("start").Number("line") + 1;
    }

    /// <summary>Reads a Location, a LocationLink or a symbol's location. Returns null if it is not in a file.</summary>
    private static Location? ReadLocation(JsonElement item)
    {
        var location = item.Member("location").IsPresent() ? item.Member("location") : item;
        var isLink = location.Text("uri") is null;
        if (LspJson.PathOf(location.Text(isLink ? "targetUri" : "uri")) is not { } path)
        {
            return null;
        }

        var range = location.Member(isLink ? "targetSelectionRange" : "range");
        var lineFromZero = (int)(range.Member("start").Number("line") ?? 0);
        return new Location(path, lineFromZero + 1);
    }

    private static string ReadIfPermitted(Workspace workspace, ResolvedPath path)
    {
        if (!File.Exists(path.Real) || !workspace.MayRead(ToolCatalog.Lsp.Name, path))
        {
            return "";
        }

        return TextFile.Read(path.Real, TextBlocks.MaxBlockBytes, workspace.Configuration.LegacyEncoding).Text;
    }

    private static string QuoteLine(LineIndex lines, int number) =>
        number <= lines.Count ? SafeText.Clip(lines.Line(number).Trim().ToString(), MaxQuotedLength) : "";

    private sealed record Location(string Path, int Line);
}
