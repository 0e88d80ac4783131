using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Searching;

namespace Keel.Tools.Editing;

/// <summary>
/// Replaces a pattern in many files. The permission gate must see each file that would be written, so the search runs
/// while the call is being planned, before it is approved.
/// </summary>
internal sealed class GrepReplaceTool(Workspace workspace, FileEditor editor)
    : Tool(ToolCatalog.GrepReplace, Loading.OnDemand)
{
    /// <summary>Every file is held in memory, audited and shown for approval, so their number is bounded.</summary>
    private const int MaxFiles = 200;

    private static readonly RequiredTextParameter Pattern = GrepParameters.Pattern;
    private static readonly RequiredTextParameter ReplacementText = new("replacement");
    private static readonly OptionalTextParameter Root = new("path");
    private static readonly OptionalTextParameter Globs = new("glob");
    private static readonly FlagParameter Literal = new("literal") { Description = "Both are plain text" };
    private static readonly FlagParameter DryRun = new("dry_run") { Description = "Only count the matches" };

    /// <summary>
    /// This parameter is not in the schema. <c>mode: literal</c> means the same as <c>literal: true</c>.
    /// </summary>
    private static readonly OptionalTextParameter Mode = new("mode");

    public override string Description =>
        "Replace a regular expression in many files at once. $1 is a group. Ignored and binary files are left out.";

    protected override IReadOnlyList<Parameter> Parameters => [Pattern, ReplacementText, Root, Globs, Literal, DryRun];

    public override ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel) =>
        new(SearchAndPlan(input, cancel));

    /// <summary>
    /// Returns the plan for a path that may not be read without a permission prompt, and so cannot be searched in
    /// advance. The plan lets the gate explain a refusal. If it is approved and run, it fails.
    /// </summary>
    public override ToolPlan Describe(ToolInput input)
    {
        var pattern = Pattern.Read(input);
        var root = workspace.Resolve(Root.Read(input));
        return new ToolPlan(pattern, new Effect.Read(root), _ =>
            throw new ToolException("GrepReplace works only where files may be read unasked. Use Grep and Edit here.")
        );
    }

    private ToolPlan SearchAndPlan(ToolInput input, CancellationToken cancel)
    {
        var root = workspace.Resolve(Root.Read(input));
        var isLiteral = Literal.Read(input) || Mode.Read(input) == "literal";
        var replacement = ReplacementText.Read(input);
        if (!workspace.MayRead(Name, root))
        {
            return Describe(input);
        }

        var query = GrepQuery.From(input, Globs, isLiteral);
        var files = FindFiles(root, query, cancel);
        if (files.Count is 0 or > MaxFiles || DryRun.Read(input))
        {
            return PlanListing(input, root, files);
        }

        var changes = files.ConvertAll(file => FileChanges.ForSplicing(workspace, file.Path, ReplaceMatches));
        return editor.Plan($"{Pattern.Read(input)} in {files.Count} file(s)", changes);

        IEnumerable<TextChange> ReplaceMatches(string text, Func<string, string> restoreSecrets)
        {
            foreach (Match match in query.Regex.Matches(text))
            {
                var newText = isLiteral ? replacement : match.Result(replacement);
                yield return new TextChange(match.Index, match.Length, restoreSecrets(newText));
            }
        }
    }

    /// <summary>
    /// Returns a plan that changes nothing and only lists the matches. Its reply is an error unless the call asked for
    /// a dry run.
    /// </summary>
    private ToolPlan PlanListing(ToolInput input, ResolvedPath root, List<MatchingFile> files)
    {
        var lines = files.ConvertAll(file => $"{workspace.DisplayPath(file.Path)}: {file.MatchCount}");
        var advice = $"At most {MaxFiles} files can be changed at once, so narrow it.";
        var listing = lines.Count == 0 ? "No matches found." : BoundedText.List(lines, MaxFiles, advice);
        return ToolPlan.Synchronous(Pattern.Read(input), new Effect.Read(root), _ => new ToolReply(
            $"Nothing was changed.\n{listing}",
            IsError: !DryRun.Read(input)
        ));
    }

    private List<MatchingFile> FindFiles(ResolvedPath root, GrepQuery query, CancellationToken cancel)
    {
        var isFolder = workspace.RequireExisting(root).Kind == FileKind.Folder;
        var candidates = isFolder ? query.FilesBelow(root, workspace, cancel) : [root];
        var counted = Parallelism.Map(
            candidates.ToList(),
            path => new MatchingFile(path, CountMatches(path, query.Regex)),
            cancel
        );
        return [.. counted.Where(file => file.MatchCount > 0)];
    }

    private int CountMatches(ResolvedPath path, Regex pattern)
    {
        if (workspace.TryRead(path) is not { } text)
        {
            return 0;
        }

        try
        {
            return pattern.Count(PlainLines.Normalise(text));
        }
        catch (RegexMatchTimeoutException)
        {
            throw new ToolException($"The pattern took too long on {workspace.DisplayPath(path)}. Simplify it.");
        }
    }

    private sealed record MatchingFile(ResolvedPath Path, int MatchCount);
}
