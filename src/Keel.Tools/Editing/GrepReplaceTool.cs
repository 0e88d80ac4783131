using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Searching;

namespace Keel.Tools.Editing;

internal sealed class GrepReplaceTool(Workspace workspace, FileEditor editor)
    : Tool(
        "GrepReplace",
        "Replace a regular expression in many files at once. $1 is a group. Ignored and binary files are left out.",
        """
        {"type":"object","properties":{
          "pattern":{"type":"string"},"replacement":{"type":"string"},"path":{"type":"string"},"glob":{"type":"string"},
          "literal":{"type":"boolean","description":"Both are plain text"},"dry_run":{"type":"boolean","description":"Only count the matches"}},
         "required":["pattern","replacement"]}
        """,
        Loading.OnDemand
    )
{
    private const int MaxFiles = 200;

    /// <summary>The gate must see each file that would be written, so the search comes first.</summary>
    public override ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel)
    {
        var (root, isLiteral, replacement) = (
            workspace.Resolve(input.OptionalText("path")),
            input.Flag("literal") || input.OptionalText("mode") == "literal",
            input.Text("replacement")
        );
        if (!workspace.MayRead(Name, root))
        {
            return new(Describe(input));
        }

        var query = GrepQuery.From(input, isLiteral);
        var candidates =
            workspace.Require(root).Kind != FileKind.Folder
                ? [root]
                : workspace
                    .Walk(root, int.MaxValue, cancel)
                    .Where(entry => query.Admits(entry, workspace))
                    .Select(entry => entry.Path);
        var files = candidates
            .AsParallel()
            .AsOrdered()
            .WithCancellation(cancel)
            .Select(path => (Path: path, Count: Count(path, query.Regex)))
            .Where(file => file.Count > 0)
            .ToList();
        if (files.Count is 0 or > MaxFiles || input.Flag("dry_run"))
        {
            var listed =
                files.Count == 0
                    ? "No matches found."
                    : BoundedText.List(
                        files.ConvertAll(file => $"{workspace.Show(file.Path)}: {file.Count}"),
                        MaxFiles,
                        $"At most {MaxFiles} files can be changed at once, so narrow it."
                    );
            return new(
                new ToolPlan(input.Text("pattern"), new Effect.Read(root), _ =>
                    Task.FromResult(new ToolReply($"Nothing was changed.\n{listed}", IsError: !input.Flag("dry_run")))
                )
            );
        }

        return new(
            editor.Plan(
                $"{input.Text("pattern")} in {files.Count} file(s)",
                files.ConvertAll(file =>
                    workspace.Splicing(file.Path, (text, restore) =>
                        query
                            .Regex.Matches(text)
                            .Select(match => new TextChange(
                                match.Index,
                                match.Length,
                                isLiteral ? restore(replacement) : restore(match.Result(replacement))
                            ))
                    )
                )
            )
        );
    }

    public override ToolPlan Describe(ToolInput input) =>
        new(input.Text("pattern"), new Effect.Read(workspace.Resolve(input.OptionalText("path"))), _ =>
            throw new ToolException("GrepReplace works only where files may be read unasked. Use Grep and Edit here.")
        );

    private int Count(ResolvedPath path, Regex pattern)
    {
        try
        {
            return workspace.TryRead(path) is { } text ? pattern.Count(PlainLines.Normalise(text)) : 0;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new ToolException($"The pattern took too long on {workspace.Show(path)}. Simplify it.");
        }
    }
}
