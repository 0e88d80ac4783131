using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Editing;

namespace Keel.Tools.Lsp;

internal sealed class LspTool(Workspace workspace, LanguageServers servers, FileEditor editor)
    : Tool(
        "LSP",
        "Ask a language server about code: a symbol's definition, references or type (hover), a file's symbols or diagnostics; or rename a symbol everywhere.",
        """
        {"type":"object","properties":{
          "operation":{"type":"string","enum":["definition","references","hover","symbols","diagnostics","rename"]},"file_path":{"type":"string"},
          "line":{"type":"integer","description":"From 1"},"symbol":{"type":"string","description":"Its name on that line"},"character":{"type":"integer","description":"Or its column, from 1"},
          "query":{"type":"string","description":"For symbols: search the whole project"},"new_name":{"type":"string"}},
         "required":["operation","file_path"]}
        """,
        Loading.OnDemand
    )
{
    private const int MaxResults = 200;
    private static readonly TimeSpan DiagnosticsLimit = TimeSpan.FromSeconds(30);

    /// <summary>Only the server knows which files a rename writes.</summary>
    public override async ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel)
    {
        var (plan, path) = (Describe(input), PathIn(input));
        if (input.Text("operation") != "rename" || !workspace.MayRead(Name, path))
        {
            return plan;
        }

        var renaming = $",\"newName\":{JsonWriting.Quote(input.Text("new_name"))}";
        var edit = await servers.UseAsync(
            path.Real,
            (server, text) => server.RequestAsync("textDocument/rename", At(path, text, input) + renaming, cancel),
            cancel
        );
        var files =
            edit.Member("documentChanges").IsPresent()
                ? edit.Items("documentChanges")
                    .Select(change => (Uri: change.Member("textDocument").Text("uri"), Edits: change.Items("edits")))
            : edit.Member("changes").IsPresent()
                ? edit.Member("changes")
                    .EnumerateObject()
                    .Select(change => (Uri: (string?)change.Name, Edits: edit.Member("changes").Items(change.Name)))
            : [];
        List<FileChange> changes =
        [
            .. files
                .GroupBy(file => file.Uri, file => file.Edits)
                .Select(file =>
                    Renaming(
                        workspace.Resolve(
                            LanguageServer.PathOf(file.Key)
                                ?? throw new ToolException(
                                    "This rename would also create or move files, so nothing was done."
                                )
                        ),
                        [.. file.SelectMany(edits => edits)]
                    )
                ),
        ];
        return changes.Count > 0
            ? editor.Plan(plan.Subject, changes)
            : throw new ToolException("The server finds nothing to rename there. It may still be loading.");
    }

    public override ToolPlan Describe(ToolInput input)
    {
        var (path, operation) = (
            PathIn(input),
            input.Text("operation") switch
            {
                "goToDefinition" => "definition",
                "findReferences" => "references",
                "documentSymbol" or "workspaceSymbol" => "symbols",
                var own => own,
            }
        );
        return new ToolPlan(
            $"{operation} {workspace.Show(path)} {input.OptionalText("symbol")}".TrimEnd(),
            new Effect.Read(path),
            cancel =>
                servers.UseAsync(
                    path.Real,
                    async (server, text) =>
                    {
                        var answer = operation switch
                        {
                            "definition" or "references" => Places(
                                await server.RequestAsync(
                                    $"textDocument/{operation}",
                                    At(path, text, input)
                                        + (
                                            operation == "references"
                                                ? ",\"context\":{\"includeDeclaration\":true}"
                                                : ""
                                        ),
                                    cancel
                                )
                            ),
                            "hover" => SafeText.Clip(
                                Markup(
                                        (
                                            await server.RequestAsync(
                                                "textDocument/hover",
                                                At(path, text, input),
                                                cancel
                                            )
                                        ).Member("contents")
                                    )
                                    .Trim(),
                                8000
                            ),
                            "symbols" when input.OptionalText("query") is { Length: > 0 } query => Places(
                                await server.RequestAsync(
                                    "workspace/symbol",
                                    $"\"query\":{JsonWriting.Quote(query)}",
                                    cancel
                                )
                            ),
                            "symbols" => BoundedText.List(
                                [
                                    .. Outline(
                                        await server.RequestAsync(
                                            "textDocument/documentSymbol",
                                            LanguageServer.Identify(path.Real),
                                            cancel
                                        ),
                                        ""
                                    ),
                                ],
                                MaxResults,
                                ""
                            ),
                            "diagnostics" => await DiagnosticsAsync(server, path, cancel),
                            _ => throw new ToolException(
                                "The operation is one of definition, references, hover, symbols, diagnostics and rename, and a rename needs a file that may be read unasked."
                            ),
                        };
                        return new ToolReply(
                            answer is not "" ? answer
                            : server.IsLoading ? "The language server is still loading. Try again shortly."
                            : "Nothing was found."
                        );
                    },
                    cancel
                )
        );
    }

    private static async Task<string> DiagnosticsAsync(
        LanguageServer server,
        ResolvedPath path,
        CancellationToken cancel
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(DiagnosticsLimit);
        try
        {
            return LanguageServers.Spell(
                (await server.DiagnosticsAsync(path.Real, deadline.Token)).Where(item =>
                    item.Number("severity") is null or <= 2
                )
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return "The diagnostics are still pending.";
        }
    }

    /// <summary>Models count columns badly, so a name is enough.</summary>
    private static string At(ResolvedPath path, string text, ToolInput input)
    {
        var (lines, line) = (new LineIndex(text), input.Number("line") ?? 0);
        var content =
            line >= 1 && line <= lines.Count
                ? lines.Line(line).ToString()
                : throw new ToolException($"Give a line from 1 to {lines.Count}.");
        var column =
            input.OptionalText("symbol") is not { Length: > 0 } symbol
                ? Math.Max((input.Number("character") ?? throw new ToolException("Give symbol or character.")) - 1, 0)
            : Regex.Match(content, $@"(?<!\w){Regex.Escape(symbol)}(?!\w)") is { Success: true } found ? found.Index
            : throw new ToolException($"'{symbol}' is not on line {line}, which is: {SafeText.Clip(content, 200)}");
        return $$"""{{LanguageServer.Identify(path.Real)}},"position":{"line":{{line - 1}},"character":{{column}}}""";
    }

    /// <summary>The server's positions hold only for the file as it is now.</summary>
    private FileChange Renaming(ResolvedPath path, List<JsonElement> edits)
    {
        var status = FileStatus.Of(path.Real);
        return workspace.Splicing(path, (text, _) =>
            FileStatus.Of(path.Real) == status && new LineIndex(text) is var lines
                ? edits.Select(edit => Change(edit, lines, text))
                : throw new ToolException(
                    $"{workspace.Show(path)} has changed since the rename was worked out. Try again."
                )
        );
    }

    private static TextChange Change(JsonElement edit, LineIndex lines, string text)
    {
        var (start, end) = (Offset(edit.Member("range").Member("start")), Offset(edit.Member("range").Member("end")));
        return new TextChange(start, end - start, PlainLines.Normalise(edit.Text("newText") ?? ""));

        int Offset(JsonElement at) =>
            (int)(at.Number("line") ?? 0) + 1 is var line && line <= lines.Count
                ? lines.StartOf(line) + (int)Math.Min(at.Number("character") ?? 0, lines.Line(line).Length)
                : text.Length;
    }

    private static List<JsonElement> Each(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()]
        : value.IsPresent() ? [value]
        : [];

    private static string Markup(JsonElement contents) =>
        string.Join('\n', Each(contents).Select(part => part.Text("value") ?? part.ToString()));

    private static IEnumerable<string> Outline(JsonElement symbols, string indent) =>
        Each(symbols)
            .Select(symbol =>
                (
                    symbol,
                    Line: (symbol.Member("range").IsPresent() ? symbol : symbol.Member("location"))
                        .Member("range")
                        .Member("start")
                        .Number("line") + 1
                )
            )
            .OrderBy(item => item.Line)
            .SelectMany(item =>
                Outline(item.symbol.Member("children"), $"{indent}  ")
                    .Prepend($"{indent}{item.Line}: {item.symbol.Text("name")} {item.symbol.Text("detail")}".TrimEnd())
            );

    private ResolvedPath PathIn(ToolInput input) =>
        workspace.Resolve(input.OptionalText("filePath") ?? input.Text("file_path"));

    /// <summary>A line is quoted only from a file that may be read unasked, and a file that a rule hides is not even named.</summary>
    private string Places(JsonElement answer)
    {
        var places = Each(answer)
            .Select(item => item.Member("location").IsPresent() ? item.Member("location") : item)
            .Select(item =>
                (
                    File: LanguageServer.PathOf(item.Text("uri") ?? item.Text("targetUri")),
                    Line: (int)(
                        item.Member(item.Text("uri") is null ? "targetSelectionRange" : "range")
                            .Member("start")
                            .Number("line")
                        ?? 0
                    ) + 1
                )
            )
            .Where(place => place.File is not null)
            .Distinct()
            .GroupBy(place => workspace.Resolve(place.File), place => place.Line)
            .Where(file => !workspace.Hides(file.Key, isFolder: false));
        return BoundedText.List(
            [
                .. places.SelectMany(
                    (file, index) =>
                    {
                        var text =
                            index < MaxResults && File.Exists(file.Key.Real) && workspace.MayRead(Name, file.Key)
                                ? TextFile
                                    .Read(
                                        file.Key.Real,
                                        TextBlocks.MaxBlockBytes,
                                        workspace.Configuration.LegacyEncoding
                                    )
                                    .Text
                                : "";
                        var lines = new LineIndex(text);
                        return file.Select(line =>
                            $"{workspace.Show(file.Key)}:{line} {(line <= lines.Count ? SafeText.Clip(lines.Line(line).Trim().ToString(), 200) : "")}".TrimEnd()
                        );
                    }
                ),
            ],
            MaxResults,
            ""
        );
    }
}
