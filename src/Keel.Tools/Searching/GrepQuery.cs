using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>What a search shows of each file that matches.</summary>
internal enum GrepMode
{
    /// <summary>Its name.</summary>
    Files,

    /// <summary>The matching lines.</summary>
    Content,

    /// <summary>Its name and the number of matches.</summary>
    Count,
}

/// <summary>The arguments of a search, checked and with the pattern compiled.</summary>
/// <param name="Before">The lines of context before each match.</param>
/// <param name="After">The lines of context after each match.</param>
/// <param name="Offset">How many lines of the results to skip.</param>
/// <param name="Limit">How many lines of the results to show.</param>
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
    private const int DefaultResultLines = 250;

    // Each file in a search batch may keep offset + limit result lines in memory, so both numbers are capped.
    private const int MaxResultLines = 2000;
    private const int MaxOffset = 10_000;

    private const int MaxContext = 50;

    /// <summary>Stops a pattern that backtracks catastrophically.</summary>
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Translations from ripgrep's regex syntax, which models write, to .NET's. Without them, .NET would silently
    /// misread a class such as [[:digit:]].
    /// </summary>
    private static readonly (string Ripgrep, string DotNet)[] Translations =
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

    /// <summary>Plain text that every match must contain, or null if none can be derived from the pattern.</summary>
    public RequiredText? Required { get; } = RequiredText.For(Regex);

    public bool SpansLines => Regex.Options.HasFlag(RegexOptions.Singleline);

    /// <param name="globs">The calling tool's parameter for the globs that select the files to search.</param>
    /// <param name="isLiteral">Whether the pattern is plain text.</param>
    public static GrepQuery From(ToolInput input, OptionalTextParameter globs, bool isLiteral)
    {
        var context = GrepParameters.Context.Read(input) ?? GrepParameters.ContextLongName.Read(input) ?? 0;
        return new GrepQuery(
            Compile(input, isLiteral),
            ReadMode(input),
            Before: Math.Min(GrepParameters.LinesBefore.Read(input) ?? context, MaxContext),
            After: Math.Min(GrepParameters.LinesAfter.Read(input) ?? context, MaxContext),
            ReadOffset(input),
            ReadLimit(input),
            Globs: new PathFilter(GlobSeparator().Split(globs.Read(input) ?? "")),
            Types: ReadTypeFilter(input)
        );
    }

    /// <summary>The files to search in a folder, in the order of their paths.</summary>
    public IEnumerable<ResolvedPath> FilesBelow(ResolvedPath folder, Workspace workspace, CancellationToken cancel)
    {
        var entries = workspace.Walk(folder, maxDepth: int.MaxValue, cancel);
        return entries.Where(entry => Admits(entry, workspace)).Select(entry => entry.Path);
    }

    private static Regex Compile(ToolInput input, bool isLiteral)
    {
        var options = RegexOptions.Multiline;
        if (GrepParameters.IgnoreCase.Read(input))
        {
            options |= RegexOptions.IgnoreCase;
        }

        if (GrepParameters.Multiline.Read(input))
        {
            options |= RegexOptions.Singleline;
        }

        var written = GrepParameters.Pattern.Read(input);
        var pattern = isLiteral ? Regex.Escape(written) : Translate(written);
        try
        {
            return new Regex(pattern, options, MatchTimeout);
        }
        catch (ArgumentException error)
        {
            throw new ToolException($"{error.Message} Put a backslash before ( ) [ ] {{ }} to match them literally.");
        }
    }

    private static string Translate(string pattern)
    {
        foreach (var (ripgrep, dotNet) in Translations)
        {
            pattern = pattern.Replace(ripgrep, dotNet);
        }

        return pattern;
    }

    private static GrepMode ReadMode(ToolInput input) =>
        GrepParameters.OutputMode.Read(input) switch
        {
            null or "" or "files_with_matches" => GrepMode.Files,
            "content" => GrepMode.Content,
            "count" => GrepMode.Count,
            _ => throw new ToolException("output_mode must be files_with_matches, content or count."),
        };

    private static int ReadOffset(ToolInput input)
    {
        var offset = GrepParameters.Offset.Read(input) ?? 0;
        if (offset > MaxOffset)
        {
            throw new ToolException($"offset may be at most {MaxOffset}. Narrow the search.");
        }

        return offset;
    }

    private static int ReadLimit(ToolInput input)
    {
        var limit = GrepParameters.HeadLimit.Read(input) ?? DefaultResultLines;
        var wantsAll = limit == 0;
        return wantsAll ? MaxResultLines : Math.Min(limit, MaxResultLines);
    }

    private static PathFilter ReadTypeFilter(ToolInput input)
    {
        var type = GrepParameters.FileType.Read(input);
        if (string.IsNullOrEmpty(type))
        {
            return new PathFilter([]);
        }

        return new PathFilter([$"*.{ExtensionsOf(type)}"]);
    }

    /// <summary>
    /// The extensions of one of ripgrep's file types, as a glob. Any other type is taken as an extension.
    /// </summary>
    private static string ExtensionsOf(string type) =>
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

    /// <summary>Whitespace, or a comma outside braces.</summary>
    [GeneratedRegex(@"\s+|,(?![^{]*\})")]
    private static partial Regex GlobSeparator();

    private bool Admits(Workspace.Entry entry, Workspace workspace)
    {
        if (entry.Kind != EntryKind.File)
        {
            return false;
        }

        if (!Types.IsEmpty && !Types.Admits(entry.Relative))
        {
            return false;
        }

        // A glob that names folders may be relative to the searched folder or to the workspace.
        return Globs.IsEmpty || Globs.Admits(entry.Relative, workspace.DisplayPath(entry.Path));
    }
}
