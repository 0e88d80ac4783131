using Keel.Agent.Tools;

namespace Keel.Tools.Shell;

/// <summary>Each writes a git command that only reads.</summary>
internal static class GitTools
{
    private const string Path = """ "path":{"type":"string"}""",
        Ref = """ "ref":{"type":"string","description":"A commit, branch or range"}""",
        Stat = """ "stat":{"type":"boolean","description":"Only names and counts"}""";

    public static IEnumerable<Tool> Create(Scripts scripts) =>
        [
            Of(scripts, "GitStatus", "The git branch, and the files that are changed or new.", Path, _ =>
                ["status", "--short", "--branch"]
            ),
            Of(
                scripts,
                "GitLog",
                "Recent git commits, one a line.",
                $$"""{{Ref}},{{Path}},"limit":{"type":"integer"}""",
                input =>
                    [
                        "log",
                        "--date=short",
                        "--format=%h %ad %an: %s",
                        "-n",
                        $"{Math.Clamp(input.Number("limit") ?? 20, 1, 500)}",
                        RefIn(input),
                    ]
            ),
            Of(
                scripts,
                "GitDiff",
                "Uncommitted git changes, or those since a ref.",
                $$"""{{Ref}},{{Path}},{{Stat}},"staged":{"type":"boolean"}""",
                input =>
                    [
                        "diff",
                        input.Flag("staged") ? "--cached" : null,
                        input.Flag("stat") ? "--stat" : null,
                        RefIn(input),
                    ]
            ),
            Of(
                scripts,
                "GitShow",
                "One git commit with its changes, or with REF:PATH a file as it was.",
                $"{Ref},{Path},{Stat}",
                input => ["show", input.Flag("stat") ? "--stat" : null, RefIn(input)]
            ),
        ];

    private static PlainTool Of(
        Scripts scripts,
        string name,
        string description,
        string properties,
        Func<ToolInput, string?[]> words
    ) =>
        new(name, description, $$"""{"type":"object","properties":{{{properties}}} }""", input =>
            scripts.Plan(
                scripts.Shell.Line(
                    words(input)
                        .Concat(input.OptionalText("path") is { Length: > 0 } path ? ["--", path] : [])
                        .OfType<string>()
                        .Prepend("git")
                ),
                60_000
            )
        );

    private static string? RefIn(ToolInput input) =>
        input.OptionalText("ref") switch
        {
            ['-', ..] => throw new ToolException("A ref does not start with a dash."),
            var name => name is "" ? null : name,
        };
}
