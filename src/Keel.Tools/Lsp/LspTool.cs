using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Tools.Editing;

namespace Keel.Tools.Lsp;

/// <summary>Puts the model's questions about code to a language server, and has the server rename symbols.</summary>
internal sealed class LspTool(Workspace workspace, LanguageServers servers, FileEditor editor)
    : Tool(ToolCatalog.Lsp, Loading.OnDemand)
{
    private static readonly TimeSpan DiagnosticsTimeout = TimeSpan.FromSeconds(30);

    public override string Description =>
        "Ask a language server about code: a symbol's definition, references or type (hover), "
        + "a file's symbols or diagnostics; or rename a symbol everywhere.";

    protected override IReadOnlyList<Parameter> Parameters => LspParameters.All;

    /// <summary>
    /// Only the server knows which files a rename writes, so it is asked before the call's permissions are checked.
    /// </summary>
    public override async ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel)
    {
        var plan = Describe(input);
        var path = ReadPath(input);
        if (ReadOperation(input) != "rename" || !workspace.MayRead(Name, path))
        {
            return plan;
        }

        var newName = LspParameters.NewName.Require(input);
        var edit = await servers.UseAsync(
            path.Real,
            (server, text) => new LspRequests(server, path, text, input).RenameAsync(newName, cancel),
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
        var path = ReadPath(input);
        var subject =
            $"{ReadOperation(input)} {workspace.DisplayPath(path)} {LspParameters.Symbol.Read(input)}".TrimEnd();
        return new ToolPlan(subject, new Effect.Read(path), cancel => RunAsync(path, input, cancel));
    }

    /// <summary>Models also know the operations by the names that Claude Code gives them.</summary>
    private static string ReadOperation(ToolInput input) =>
        LspParameters.Operation.Read(input) switch
        {
            "goToDefinition" => "definition",
            "findReferences" => "references",
            "documentSymbol" or "workspaceSymbol" => "symbols",
            var ownName => ownName,
        };

    private static async Task<string> DiagnosticsAsync(
        LanguageServer server,
        ResolvedPath path,
        CancellationToken cancel
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(DiagnosticsTimeout);
        try
        {
            var diagnostics = await server.DiagnosticsAsync(path.Real, deadline.Token);
            return LspDiagnostics.Format(diagnostics.Where(LspDiagnostics.IsErrorOrWarning));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return "The diagnostics are still pending.";
        }
    }

    private static ToolReply ReplyWith(string answer, LanguageServer server)
    {
        if (answer is not "")
        {
            return new ToolReply(answer);
        }

        return server.IsLoading
            ? new ToolReply("The language server is still loading. Try again shortly.")
            : new ToolReply("Nothing was found.");
    }

    private ResolvedPath ReadPath(ToolInput input) => workspace.Resolve(LspParameters.FilePath.Read(input));

    private Task<ToolReply> RunAsync(ResolvedPath path, ToolInput input, CancellationToken cancel)
    {
        return servers.UseAsync(path.Real, AskAndReplyAsync, cancel);

        async Task<ToolReply> AskAndReplyAsync(LanguageServer server, string text)
        {
            var answer = await AskAsync(server, path, text, input, cancel);
            return ReplyWith(answer, server);
        }
    }

    private async Task<string> AskAsync(
        LanguageServer server,
        ResolvedPath path,
        string text,
        ToolInput input,
        CancellationToken cancel
    )
    {
        var requests = new LspRequests(server, path, text, input);
        return ReadOperation(input) switch
        {
            "definition" => LspAnswers.FormatLocations(await requests.DefinitionAsync(cancel), workspace),
            "references" => LspAnswers.FormatLocations(await requests.ReferencesAsync(cancel), workspace),
            "hover" => LspAnswers.FormatHover(await requests.HoverAsync(cancel)),
            "symbols" => await FindSymbolsAsync(requests, LspParameters.Query.Read(input), cancel),
            "diagnostics" => await DiagnosticsAsync(server, path, cancel),
            _ => throw new ToolException(
                "The operation is one of definition, references, hover, symbols, diagnostics and rename, "
                    + "and a rename needs a file that may be read unasked."
            ),
        };
    }

    /// <summary>Searches the whole project for a query, or without one gives the outline of the file.</summary>
    private async Task<string> FindSymbolsAsync(LspRequests requests, string? query, CancellationToken cancel)
    {
        if (string.IsNullOrEmpty(query))
        {
            return LspAnswers.FormatOutline(await requests.FileSymbolsAsync(cancel));
        }

        return LspAnswers.FormatLocations(await requests.ProjectSymbolsAsync(query, cancel), workspace);
    }
}
