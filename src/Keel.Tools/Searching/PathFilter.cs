using Keel.Platform.Walking;

namespace Keel.Tools.Searching;

/// <summary>
/// Filters paths by globs, as ripgrep does. A glob may use braces, as in <c>*.{ts,js}</c>. A glob without a slash
/// matches at any depth, and a glob that begins with <c>!</c> excludes files.
/// </summary>
internal sealed class PathFilter
{
    private readonly List<IgnorePattern> _includes = [];
    private readonly List<IgnorePattern> _excludes = [];

    public PathFilter(IEnumerable<string> globs)
    {
        foreach (var glob in globs.SelectMany(Braces.Expand))
        {
            var pattern = IgnorePattern.Parse(glob.StartsWith("./") ? glob[1..] : glob);
            if (pattern is null)
            {
                continue;
            }

            var patterns = pattern.IsNegated ? _excludes : _includes;
            patterns.Add(pattern);
        }
    }

    public bool IsEmpty => _includes.Count == 0 && _excludes.Count == 0;

    /// <param name="spellings">
    /// The paths of a single file, relative to each folder that a glob might start from.
    /// </param>
    public bool Admits(params string[] spellings)
    {
        var isIncluded = _includes.Count == 0 || Array.Exists(spellings, IsIncluded);
        return isIncluded && !Array.Exists(spellings, IsExcluded);
    }

    private bool IsIncluded(string path) => _includes.Exists(pattern => pattern.Matches(path, isFolder: false));

    /// <summary>Excluding a folder excludes everything below it.</summary>
    private bool IsExcluded(string path) => _excludes.Exists(pattern => pattern.Covers(path, isFolder: false));
}
