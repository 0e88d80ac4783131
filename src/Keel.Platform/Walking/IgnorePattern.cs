namespace Keel.Platform.Walking;

/// <summary>One line of a file in <c>.gitignore</c> syntax.</summary>
public sealed class IgnorePattern
{
    private readonly string _pattern;
    private readonly string _ending;
    private readonly Glob? _anchored;
    private readonly bool _foldersOnly;

    private IgnorePattern(string line)
    {
        IsNegated = line.StartsWith('!');
        _foldersOnly = line.EndsWith('/');
        _pattern = line[(IsNegated ? 1 : 0)..].TrimEnd('/');
        _ending = _pattern[(_pattern.AsSpan().LastIndexOfAny("*?[]\\/") + 1)..];
        _anchored = _pattern.Contains('/') ? new Glob(_pattern.TrimStart('/')) : null;
    }

    public bool IsNegated { get; }

    /// <summary>Null for a blank line or a comment.</summary>
    public static IgnorePattern? Parse(string line)
    {
        var trimmed = line.TrimEnd(' ');
        trimmed += trimmed.EndsWith('\\') && trimmed.Length < line.Length ? " " : "";
        return trimmed is "" or ['#', ..] ? null : new IgnorePattern(trimmed);
    }

    /// <summary>The plain text at the pattern's end rules out most paths at a glance.</summary>
    /// <param name="path">Relative to the folder of the file that holds the pattern.</param>
    public bool Matches(ReadOnlySpan<char> path, bool isFolder) =>
        (isFolder || !_foldersOnly)
        && path.EndsWith(_ending)
        && (_anchored?.IsMatch(path) ?? Glob.MatchesName(_pattern, path[(path.LastIndexOf('/') + 1)..]));

    /// <summary>As in git, a pattern that matches a folder covers everything in it.</summary>
    public bool Covers(ReadOnlySpan<char> path, bool isFolder)
    {
        for (; !path.IsEmpty; isFolder = true)
        {
            if (Matches(path, isFolder))
            {
                return true;
            }

            path = path[..Math.Max(path.LastIndexOf('/'), 0)];
        }

        return false;
    }
}
