using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>
/// The specifier of a Read or Edit rule. It is a pattern in <c>.gitignore</c> syntax, relative to a base folder. The
/// first characters of the specifier choose that folder: <c>//</c> for the root of the file system, <c>~/</c> for the
/// home folder, <c>/</c> for the anchor of the rule's settings file, and anything else for the workspace.
/// </summary>
internal sealed class PathPattern
{
    private const string GlobCharacters = "*?[\\";

    /// <summary>The base folder, both as written and with its links resolved.</summary>
    private readonly string[] _folders;

    private readonly IgnorePattern _pattern;
    private readonly PathStyle _style;

    private PathPattern(AnchoredPattern anchored, bool isExemption, PathStyle style)
    {
        IsRelative = anchored.IsRelative;
        IsExemption = isExemption;
        _style = style;

        var pattern = anchored.Pattern;
        if (pattern.Trim('/', ' ') is "" or ".")
        {
            pattern = "/**";
        }

        // The literal names at the start may be links, as /tmp and /home are on some systems. These names are moved
        // from the pattern to the base folder, so that such links are resolved.
        var literalNames = LeadingLiteralNames(pattern);
        var folder = Paths.NormalizeFromRoot($"{style.Portable(anchored.Folder)}/{string.Join('/', literalNames)}");
        _folders = ComparisonKeysOf(folder, style);

        if (literalNames.Length > 0)
        {
            var otherNames = pattern.Split('/')[literalNames.Length..];
            pattern = $"/{string.Join('/', otherNames)}";
        }
        else if (pattern.StartsWith('#'))
        {
            // In .gitignore syntax it would be a comment.
            pattern = $"\\{pattern}";
        }

        _pattern = IgnorePattern.Parse(FoldCase(pattern, style))!;
    }

    /// <summary>Whether the pattern is relative to the workspace.</summary>
    public bool IsRelative { get; }

    /// <summary>
    /// Whether the pattern begins with <c>!</c>, which exempts its paths from earlier rules that are relative to the
    /// workspace.
    /// </summary>
    public bool IsExemption { get; }

    public static PathPattern Parse(Rule rule, string workspace, string home, PathStyle style)
    {
        var isExemption = rule.Specifier!.StartsWith('!');
        var text = style.Pattern(rule.Specifier.TrimStart('!'));
        var restricts = rule.Effect != RuleEffect.Allow && !isExemption;
        var anchored = AnchorAbsolute(text, home, rule.Source.Anchor)
            ?? new AnchoredPattern(workspace, RelativePattern(text, restricts), IsRelative: true);
        return new PathPattern(anchored, isExemption, style);
    }

    public bool Matches(string path, bool isFolder)
    {
        var key = _style.Key(path);
        foreach (var folder in _folders)
        {
            if (_pattern.Covers(PathStyle.ExactlyBelow(folder, key), isFolder))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns null for a pattern that starts from the workspace.</summary>
    private static AnchoredPattern? AnchorAbsolute(string text, string home, string ruleAnchor)
    {
        if (text.StartsWith("//"))
        {
            return new AnchoredPattern("/", text[1..], IsRelative: false);
        }

        if (text.StartsWith("~/"))
        {
            return new AnchoredPattern(home, text[1..], IsRelative: false);
        }

        if (text.StartsWith('/'))
        {
            return new AnchoredPattern(ruleAnchor, text, IsRelative: false);
        }

        return null;
    }

    private static string RelativePattern(string text, bool restricts)
    {
        if (text.StartsWith("./"))
        {
            return text[1..];
        }

        if (text.StartsWith("../"))
        {
            return $"/{text}";
        }

        var hasFolder = text.TrimEnd('/').Contains('/');
        if (!hasFolder)
        {
            return text;
        }

        // A restriction errs towards covering more. In a deny or ask rule, src/** covers every folder named src. In an
        // allow rule, it covers only the src folder at the top of the workspace.
        return restricts ? $"**/{text}" : $"/{text}";
    }

    /// <summary>
    /// The folders that an anchored pattern names before its first wildcard. The pattern's last name is left out, since
    /// it may be a file.
    /// </summary>
    private static string[] LeadingLiteralNames(string pattern)
    {
        if (!pattern.StartsWith('/'))
        {
            return [];
        }

        var withoutEndingSlash = pattern.EndsWith('/') ? pattern[..^1] : pattern;
        var folderNames = withoutEndingSlash.Split('/').SkipLast(1);
        return [.. folderNames.TakeWhile(name => !name.AsSpan().ContainsAny(GlobCharacters))];
    }

    /// <summary>
    /// Returns the comparison key of a folder as written. If resolving its links gives a different key, that key is
    /// returned too.
    /// </summary>
    private static string[] ComparisonKeysOf(string folder, PathStyle style)
    {
        var written = style.Key(folder);
        var native = style.FromPortable(folder);

        // Links on a network share are not resolved. Any repository can supply a deny or ask rule, and accessing the
        // share that such a rule names would send the user's credentials to the share's server.
        var isShare = native.StartsWith(@"\\");
        if (isShare || !Path.IsPathFullyQualified(native))
        {
            return [written];
        }

        var resolved = style.Key(ResolvedPath.Resolve(native));
        return resolved == written ? [written] : [written, resolved];
    }

    /// <summary>
    /// Where the file system ignores case, paths are compared in lower case, so the pattern must be too.
    /// </summary>
    private static string FoldCase(string pattern, PathStyle style)
    {
        var isCaseSensitive = style.Fold("A") == "A";
        return isCaseSensitive ? pattern : style.Fold(pattern).Replace("[:upper:]", "[:lower:]");
    }

    /// <summary>A <c>.gitignore</c> pattern and the base folder that it is relative to.</summary>
    private sealed record AnchoredPattern(string Folder, string Pattern, bool IsRelative);
}
