using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Lsp;

/// <summary>Sends the request that one call of the LSP tool stands for, and returns the server's answer.</summary>
/// <param name="path">The file that the call is about.</param>
/// <param name="text">That file's text, as the server has it.</param>
internal sealed class LspRequests(LanguageServer server, ResolvedPath path, string text, ToolInput input)
{
    private const int MaxQuotedLength = 200;

    public Task<JsonElement> DefinitionAsync(CancellationToken cancel) =>
        server.RequestAsync("textDocument/definition", PositionMembers(), cancel);

    public Task<JsonElement> ReferencesAsync(CancellationToken cancel)
    {
        var members = PositionMembers() + ",\"context\":{\"includeDeclaration\":true}";
        return server.RequestAsync("textDocument/references", members, cancel);
    }

    public Task<JsonElement> HoverAsync(CancellationToken cancel) =>
        server.RequestAsync("textDocument/hover", PositionMembers(), cancel);

    public Task<JsonElement> RenameAsync(string newName, CancellationToken cancel)
    {
        var members = $"{PositionMembers()},\"newName\":{JsonWriting.Quote(newName)}";
        return server.RequestAsync("textDocument/rename", members, cancel);
    }

    public Task<JsonElement> FileSymbolsAsync(CancellationToken cancel) =>
        server.RequestAsync("textDocument/documentSymbol", LspJson.DocumentMember(path.Real), cancel);

    public Task<JsonElement> ProjectSymbolsAsync(string query, CancellationToken cancel) =>
        server.RequestAsync("workspace/symbol", $"\"query\":{JsonWriting.Quote(query)}", cancel);

    /// <summary>The JSON members that name the file and the place in it. The protocol counts from 0.</summary>
    private string PositionMembers()
    {
        var lines = new LineIndex(text);
        var number = LspParameters.Line.Read(input) ?? 0;
        if (number < 1 || number > lines.Count)
        {
            throw new ToolException($"Give a line from 1 to {lines.Count}.");
        }

        var column = FindColumn(lines.Line(number).ToString(), number);
        var position = $$"""{"line":{{number - 1}},"character":{{column}}}""";
        return $"{LspJson.DocumentMember(path.Real)},\"position\":{position}";
    }

    /// <summary>
    /// Returns the column, counted from 0. Models count columns badly, so they may give the symbol's name instead,
    /// which is then searched for in the line.
    /// </summary>
    private int FindColumn(string line, int lineNumber)
    {
        var symbol = LspParameters.Symbol.Read(input);
        if (string.IsNullOrEmpty(symbol))
        {
            var character = LspParameters.Character.Read(input) ?? throw new ToolException("Give symbol or character.");
            return Math.Max(character - 1, 0);
        }

        var wholeWord = Regex.Match(line, $@"(?<!\w){Regex.Escape(symbol)}(?!\w)");
        if (!wholeWord.Success)
        {
            var quoted = SafeText.Clip(line, MaxQuotedLength);
            throw new ToolException($"'{symbol}' is not on line {lineNumber}, which is: {quoted}");
        }

        return wholeWord.Index;
    }
}
