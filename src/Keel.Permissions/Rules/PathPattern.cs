using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>The specifier of a Read or Edit rule: <c>.gitignore</c> syntax below a folder that its first characters choose.</summary>
internal sealed class PathPattern
{
    // The folder as written and with its links resolved, each with the pattern below it.
    private readonly string[] _folders;
    private readonly IgnorePattern _pattern;
    private readonly PathStyle _style;

    private PathPattern(string folder, string pattern, bool isRelative, bool isExemption, PathStyle style)
    {
        // The literal names at the start may be links too, as /tmp and /home are on some systems.
        var names = pattern.Split('/');
        var literal = pattern.StartsWith('/')
            ? names
                .SkipLast(pattern.EndsWith('/') ? 2 : 1)
                .TakeWhile(name => name.AsSpan().IndexOfAny("*?[\\") < 0)
                .ToArray()
            : [];
        folder = Paths.Plain($"{style.Portable(folder)}/{string.Join('/', literal)}");

        // A share is not looked at, since any repository may write a rule that restricts, and its server would get the user's credentials.
        var own = style.FromPortable(folder);
        _folders =
        [
            .. new[]
            {
                folder,
                Path.IsPathFullyQualified(own) && !own.StartsWith(@"\\") ? ResolvedPath.Resolve(own) : folder,
            }
                .Select(style.Key)
                .Distinct(),
        ];
        pattern =
            literal.Length > 0 ? $"/{string.Join('/', names[literal.Length..])}"
            : pattern.StartsWith('#') ? $"\\{pattern}"
            : pattern;
        _pattern = IgnorePattern.Parse(
            style.Fold("A") == "A" ? pattern : style.Fold(pattern).Replace("[:upper:]", "[:lower:]")
        )!;
        (IsRelative, IsExemption, _style) = (isRelative, isExemption, style);
    }

    public bool IsRelative { get; }

    /// <summary>It begins with <c>!</c>, and takes paths back out of earlier relative rules.</summary>
    public bool IsExemption { get; }

    public static PathPattern Parse(Rule rule, string workspace, string home, PathStyle style)
    {
        var isExemption = rule.Specifier!.StartsWith('!');
        var text = style.Pattern(rule.Specifier.TrimStart('!'));
        var hasFolder = text.TrimEnd('/').Contains('/');
        var (folder, pattern, isRelative) = text switch
        {
            ['/', '/', ..] => ("/", text[1..], false),
            ['~', '/', ..] => (home, text[1..], false),
            ['/', ..] => (rule.Source.Anchor, text, false),
            ['.', '/', ..] => (workspace, text[1..], true),
            ['.', '.', '/', ..] => (workspace, $"/{text}", true),

            // A restriction errs towards covering more: src/** denies every folder named src, and allows only the top one.
            _ when hasFolder => (
                workspace,
                rule.Effect == RuleEffect.Allow || isExemption ? $"/{text}" : $"**/{text}",
                true
            ),
            _ => (workspace, text, true),
        };
        return new PathPattern(
            folder,
            pattern.Trim('/', ' ') is "" or "." ? "/**" : pattern,
            isRelative,
            isExemption,
            style
        );
    }

    public bool Matches(string path, bool isFolder) =>
        _style.Key(path) is var key
        && Array.Exists(_folders, folder => _pattern.Covers(PathStyle.ExactlyBelow(folder, key), isFolder));
}
