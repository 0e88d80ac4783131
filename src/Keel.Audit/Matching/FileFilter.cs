using Keel.Audit.Rules;
using Keel.Platform.Walking;

namespace Keel.Audit.Matching;

/// <summary>Decides whether a path is among a rule's <c>files</c>. A rule that lists none covers every path.</summary>
internal sealed class FileFilter(Rule rule)
{
    private readonly FileGlob[] _globs = [.. rule.Files.SelectMany(Braces.Expand).Select(ParseGlob)];

    public bool Covers(string path)
    {
        foreach (var (glob, lastLetter) in _globs)
        {
            // The last letter is compared first, since it rules out nearly all paths.
            var mayMatch = lastLetter is null || lastLetter == path[^1];
            if (mayMatch && glob.IsMatch(path))
            {
                return true;
            }
        }

        return _globs.Length == 0;
    }

    /// <summary>A glob without a slash is for a file of that name in any folder.</summary>
    private static FileGlob ParseGlob(string pattern)
    {
        var glob = new Glob(pattern.Contains('/') ? pattern : $"**/{pattern}");
        var endsInLetter = pattern.Length > 0 && char.IsLetter(pattern[^1]);
        return new FileGlob(glob, endsInLetter ? pattern[^1] : null);
    }

    /// <summary>A glob, and the letter in which every path that it matches must end.</summary>
    /// <param name="LastLetter">Null if the glob ends in something else, which may be a wildcard.</param>
    private readonly record struct FileGlob(Glob Glob, char? LastLetter);
}
