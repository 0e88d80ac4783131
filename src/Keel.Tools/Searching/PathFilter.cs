using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>Globs as ripgrep takes them: with braces, at any depth unless they hold a slash, and excluding if they begin with <c>!</c>.</summary>
internal sealed class PathFilter(IEnumerable<string> globs)
{
    private readonly ILookup<bool, IgnorePattern> _byNegation = globs
        .SelectMany(Braces.Expand)
        .Select(glob => IgnorePattern.Parse(glob.StartsWith("./") ? glob[1..] : glob))
        .OfType<IgnorePattern>()
        .ToLookup(pattern => pattern.IsNegated);

    public bool IsEmpty => _byNegation.Count == 0;

    /// <param name="spellings">One file's path, from each folder that a glob might start at.</param>
    public bool Admits(params string[] spellings) =>
        (
            !_byNegation.Contains(false)
            || _byNegation[false].Any(pattern => spellings.Any(path => pattern.Matches(path, isFolder: false)))
        ) && !_byNegation[true].Any(pattern => spellings.Any(path => pattern.Covers(path, isFolder: false)));
}
