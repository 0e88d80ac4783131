using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

internal enum GrepMode
{
    Files,
    Content,
    Count,
}

/// <summary>A Grep call's arguments. It also takes <c>-A</c>, <c>-B</c>, <c>context</c> and <c>type</c>, which models know from Claude Code.</summary>
internal sealed partial record GrepQuery(
    Regex Regex,
    GrepMode Mode,
    int Before,
    int After,
    int Offset,
    int Limit,
    PathFilter Globs,
    PathFilter Types
)
{
    private const int DefaultLimit = 250,
        MaxLimit = 2000,
        MaxOffset = 10_000,
        MaxContext = 50;
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(5);

    // Models write ripgrep's dialect. .NET would read [[:digit:]] as something else without complaint.
    private static readonly (string Rust, string DotNet)[] Dialect =
    [
        ("[:alpha:]", "a-zA-Z"),
        ("[:digit:]", "0-9"),
        ("[:alnum:]", "a-zA-Z0-9"),
        ("[:upper:]", "A-Z"),
        ("[:lower:]", "a-z"),
        ("[:xdigit:]", "0-9a-fA-F"),
        ("[:space:]", @"\s"),
        ("[:blank:]", @" \t"),
        ("[:word:]", @"\w"),
        ("[:punct:]", @"!-/:-@\[-`{-~"),
        ("(?P<", "(?<"),
    ];

    public RequiredText? Required { get; } = RequiredText.Of(Regex);

    public bool SpansLines => Regex.Options.HasFlag(RegexOptions.Singleline);

    public static GrepQuery From(ToolInput input, bool isLiteral = false)
    {
        var context = input.Number("-C") ?? input.Number("context") ?? 0;
        return new GrepQuery(
            Compile(input, isLiteral),
            input.OptionalText("output_mode") switch
            {
                null or "" or "files_with_matches" => GrepMode.Files,
                "content" => GrepMode.Content,
                "count" => GrepMode.Count,
                _ => throw new ToolException("output_mode must be files_with_matches, content or count."),
            },
            Math.Min(input.Number("-B") ?? context, MaxContext),
            Math.Min(input.Number("-A") ?? context, MaxContext),
            input.Number("offset") is not > MaxOffset and var offset
                ? offset ?? 0
                : throw new ToolException($"offset may be at most {MaxOffset}. Narrow the search."),
            input.Number("head_limit") switch
            {
                null => DefaultLimit,
                0 or > MaxLimit => MaxLimit,
                var limit => limit.Value,
            },
            new PathFilter(GlobSeparator().Split(input.OptionalText("glob") ?? "")),
            new PathFilter(input.OptionalText("type") is { Length: > 0 } type ? [$"*.{Extensions(type)}"] : [])
        );
    }

    /// <summary>A glob with folders in it may start from the searched folder or from the workspace.</summary>
    public bool Admits(Workspace.Entry entry, Workspace workspace) =>
        entry.Kind == EntryKind.File
        && (Types.IsEmpty || Types.Admits(entry.Relative))
        && (Globs.IsEmpty || Globs.Admits(entry.Relative, workspace.Show(entry.Path)));

    private static Regex Compile(ToolInput input, bool isLiteral)
    {
        var options =
            RegexOptions.Multiline
            | (input.Flag("-i") ? RegexOptions.IgnoreCase : 0)
            | (input.Flag("multiline") ? RegexOptions.Singleline : 0);
        try
        {
            return new Regex(
                isLiteral
                    ? Regex.Escape(input.Text("pattern"))
                    : Dialect.Aggregate(input.Text("pattern"), (pattern, pair) =>
                        pattern.Replace(pair.Rust, pair.DotNet)
                    ),
                options,
                MatchLimit
            );
        }
        catch (ArgumentException error)
        {
            throw new ToolException($"{error.Message} Put a backslash before ( ) [ ] {{ }} to match them literally.");
        }
    }

    private static string Extensions(string type) =>
        type switch
        {
            "py" or "python" => "{py,pyi}",
            "js" or "javascript" => "{js,jsx,mjs,cjs}",
            "ts" or "typescript" => "{ts,tsx,mts,cts}",
            "c" => "{c,h}",
            "cpp" => "{cpp,cc,cxx,hpp,hh,h}",
            "csharp" => "cs",
            "kotlin" => "{kt,kts}",
            "markdown" => "md",
            "ruby" => "rb",
            "rust" => "rs",
            "yaml" => "{yaml,yml}",
            _ => type,
        };

    // A space, or a comma outside braces.
    [GeneratedRegex(@"\s+|,(?![^{]*\})")]
    private static partial Regex GlobSeparator();
}
