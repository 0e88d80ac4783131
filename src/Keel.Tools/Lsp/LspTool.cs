using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Editing;

namespace Keel.Tools.Lsp;

/// <summary>Puts the model's questions about code to a language server, and has the server rename symbols.</summary>
internal sealed class LspTool(Workspace workspace, LanguageServers servers, FileEditor editor)
    : Tool(ToolCatalog.Lsp, Loading.OnDemand)
{
    private const int MaxQuotedLength = 200;

    /// <summary>In the protocol, 1 is an error and 2 a warning. Higher severities are only hints.</summary>
    private const int WarningSeverity = 2;

    private static readonly TimeSpan DiagnosticsLimit = TimeSpan.FromSeconds(30);

    private static readonly RequiredTextParameter Operation = new("operation")
    {
        Choices = ["definition", "references", "hover", "symbols", "diagnostics", "rename"],
    };
    private static readonly RequiredTextParameter FilePath = new("file_path") { Aliases = ["filePath"] };
    private static readonly NumberParameter Line = new("line") { Description = "From 1" };
    private static readonly OptionalTextParameter Symbol = new("symbol") { Description = "Its name on that line" };
    private static readonly NumberParameter Character = new("character") { Description = "Or its column, from 1" };
    private static readonly OptionalTextParameter Query = new("query")
    {
        Description = "For symbols: search the whole project",
    };
    private static readonly OptionalTextParameter NewName = new("new_name");

    public override string Description =>
        "Ask a language server about code: a symbol's definition, references or type (hover), "
        + "a file's symbols or diagnostics; or rename a symbol everywhere.";

    protected override IReadOnlyList<Parameter> Parameters =>
        [Operation, FilePath, Line, Symbol, Character, Query, NewName];

    /// <summary>Only the server knows which files a rename writes, so it is asked before the call is judged.</summary>
    public override async ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel)
    {
        var plan = Describe(input);
        var path = workspace.Resolve(FilePath.Read(input));
        if (Operation.Read(input) != "rename" || !workspace.MayRead(Name, path))
        {
            return plan;
        }

        var newName = $",\"newName\":{JsonWriting.Quote(NewName.Require(input))}";
        var edit = await servers.UseAsync(
            path.Real,
            (server, text) => server.RequestAsync("textDocument/rename", Position(path, text, input) + newName, cancel),
            cancel
        );
        var changes = WorkspaceEdits.ToFileChanges(workspace, edit);
        if (changes.Count == 0)
        {
            throw new ToolException("The server finds nothing to rename there. It may still be loading.");
        }

        return editor.Plan(plan.Subject, changes);
    }

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        var operation = ReadOperation(input);
        var subject = $"{operation} {workspace.Show(path)} {Symbol.Read(input)}".TrimEnd();
        return new ToolPlan(subject, new Effect.Read(path), cancel => RunAsync(operation, path, input, cancel));
    }

    /// <summary>Models also know the operations by the names that Claude Code gives them.</summary>
    private static string ReadOperation(ToolInput input) =>
        Operation.Read(input) switch
        {
            "goToDefinition" => "definition",
            "findReferences" => "references",
            "documentSymbol" or "workspaceSymbol" => "symbols",
            var ownName => ownName,
        };

    /// <summary>
    /// The JSON members of a request that name the file and the place in it. The protocol counts from 0.
    /// </summary>
    private static string Position(ResolvedPath path, string text, ToolInput input)
    {
        var lines = new LineIndex(text);
        var number = Line.Read(input) ?? 0;
        if (number < 1 || number > lines.Count)
        {
            throw new ToolException($"Give a line from 1 to {lines.Count}.");
        }

        var column = FindColumn(lines.Line(number).ToString(), number, input);
        var position = $$"""{"line":{{number - 1}},"character":{{column}}}""";
        return $"{LanguageServer.Identify(path.Real)},\"position\":{position}";
    }

    /// <summary>Models count columns badly, so the symbol's name is enough.</summary>
    private static int FindColumn(string line, int lineNumber, ToolInput input)
    {
        var symbol = Symbol.Read(input);
        if (string.IsNullOrEmpty(symbol))
        {
            var character = Character.Read(input) ?? throw new ToolException("Give symbol or character.");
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
            var diagnostics = await server.DiagnosticsAsync(path.Real, deadline.Token);
            return LanguageServers.Spell(
                diagnostics.Where(item => item.Number("severity") is null or <= WarningSeverity)
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return "The diagnostics are still pending.";
        }
    }

    private Task<ToolReply> RunAsync(string operation, ResolvedPath path, ToolInput input, CancellationToken cancel)
    {
        return servers.UseAsync(path.Real, ReplyAsync, cancel);

        async Task<ToolReply> ReplyAsync(LanguageServer server, string text)
        {
            var answer = await AskAsync(server, text);
            if (answer is not "")
            {
                return new ToolReply(answer);
            }

            return server.IsLoading
                ? new ToolReply("The language server is still loading. Try again shortly.")
                : new ToolReply("Nothing was found.");
        }

        async Task<string> AskAsync(LanguageServer server, string text)
        {
            switch (operation)
            {
                case "definition":
                    return await FindLocationsAsync(
                        server,
                        "textDocument/definition",
                        Position(path, text, input),
                        cancel
                    );
                case "references":
                    var members = Position(path, text, input) + ",\"context\":{\"includeDeclaration\":true}";
                    return await FindLocationsAsync(server, "textDocument/references", members, cancel);
                case "hover":
                    var hover = await server.RequestAsync("textDocument/hover", Position(path, text, input), cancel);
                    return LspAnswers.FormatHover(hover);
                case "symbols":
                    return await FindSymbolsAsync(server, path, Query.Read(input), cancel);
                case "diagnostics":
                    return await DiagnosticsAsync(server, path, cancel);
                default:
                    throw new ToolException(
                        "The operation is one of definition, references, hover, symbols, diagnostics and rename, "
                            + "and a rename needs a file that may be read unasked."
                    );
            }
        }
    }

    /// <summary>Searches the whole project for a query, or without one gives the outline of the file.</summary>
    private async Task<string> FindSymbolsAsync(
        LanguageServer server,
        ResolvedPath path,
        string? query,
        CancellationToken cancel
    )
    {
        if (!string.IsNullOrEmpty(query))
        {
            return await FindLocationsAsync(
                server,
                "workspace/symbol",
                $"\"query\":{JsonWriting.Quote(query)}",
                cancel
            );
        }

        var symbols = await server.RequestAsync(
            "textDocument/documentSymbol",
            LanguageServer.Identify(path.Real),
            cancel
        );
        return LspAnswers.FormatOutline(symbols);
    }

    private async Task<string> FindLocationsAsync(
        LanguageServer server,
        string method,
        string members,
        CancellationToken cancel
    )
    {
        var locations = await server.RequestAsync(method, members, cancel);
        return LspAnswers.FormatLocations(locations, workspace);
    }
}
