namespace Keel.Platform.Walking;

/// <summary>
/// One line of a file in <c>.gitignore</c> syntax. A pattern with a slash anywhere but at its end is anchored, and is
/// matched against the whole path. Any other pattern is matched against the last name, at any depth.
/// </summary>
public sealed class IgnorePattern
{
    private const string SpecialCharacters = "*?[]\\/";

    private readonly string _pattern;
    private readonly string _literalSuffix;
    private readonly Glob? _anchoredGlob;
    private readonly bool _matchesOnlyFolders;

    private IgnorePattern(string line)
    {
        IsNegated = line.StartsWith('!');
        _matchesOnlyFolders = line.EndsWith('/');

        var withoutNegation = IsNegated ? line[1..] : line;
        _pattern = withoutNegation.TrimEnd('/');

        var suffixStart = _pattern.AsSpan().LastIndexOfAny(SpecialCharacters) + 1;
        _literalSuffix = _pattern[suffixStart..];
        _anchoredGlob = _pattern.Contains('/') ? new Glob(_pattern.TrimStart('/')) : null;
    }

    /// <summary>Whether the line starts with <c>!</c>, and so re-includes what earlier lines have excluded.</summary>
    public bool IsNegated { get; }

    /// <summary>Parses a line. The result is null for a blank line or a comment.</summary>
    public static IgnorePattern? Parse(string line)
    {
        var trimmed = line.TrimEnd(' ');
        var lostEscapedSpace = trimmed.EndsWith('\\') && trimmed.Length < line.Length;
        if (lostEscapedSpace)
        {
            trimmed += " ";
        }

        if (trimmed is "" || trimmed.StartsWith('#'))
        {
            return null;
        }

        return new IgnorePattern(trimmed);
    }

    /// <summary>Whether the pattern matches the path itself.</summary>
    /// <param name="path">Relative to the folder of the file that holds the pattern.</param>
    public bool Matches(ReadOnlySpan<char> path, bool isFolder)
    {
        if (_matchesOnlyFolders && !isFolder)
        {
            return false;
        }

        // This cheap test rules out most paths.
        if (!path.EndsWith(_literalSuffix))
        {
            return false;
        }

        if (_anchoredGlob is not null)
        {
            return _anchoredGlob.IsMatch(path);
        }

        var name = path[(path.LastIndexOf('/') + 1)..];
        return Glob.MatchesName(_pattern, name);
    }

    /// <summary>
    /// Whether the pattern matches the path or one of its ancestor folders. In git, either match excludes the path.
    /// </summary>
    public bool Covers(ReadOnlySpan<char> path, bool isFolder)
    {
        while (!path.IsEmpty)
        {
            if (Matches(path, isFolder))
            {
                return true;
            }

            var parentLength = Math.Max(path.LastIndexOf('/'), 0);
            path = path[..parentLength];
            isFolder = true;
        }

        return false;
    }
}
