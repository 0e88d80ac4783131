using Keel.Platform.Walking;

namespace Keel.Audit.Routes.Models;

/// <summary>The files whose paths match one of some globs.</summary>
internal sealed class FileSet(IEnumerable<string> patterns)
{
    private readonly Glob[] _globs = [.. patterns.SelectMany(Braces.Expand).Select(pattern => new Glob(pattern))];

    public bool Contains(string path) => Array.Exists(_globs, glob => glob.IsMatch(path));
}
