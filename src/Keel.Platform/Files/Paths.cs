namespace Keel.Platform.Files;

/// <summary>
/// Operations on the text of paths, which touch no file. A path must be absolute and normalised, unless the method
/// says otherwise.
/// </summary>
public static class Paths
{
    /// <summary>
    /// The part of a path below a folder, with forward slashes. It is empty for the folder itself, and null for a path
    /// outside the folder.
    /// </summary>
    public static string? Below(string folder, string path) =>
        OperatingSystem.IsLinux() ? PathStyle.ExactlyBelow(folder, path) : PathStyle.Current.Below(folder, path);

    /// <summary>Whether the path is the folder or lies below it, in any spelling that the system accepts.</summary>
    public static bool IsWithin(string folder, string path) => Below(folder, path) is not null;

    /// <summary>
    /// Like <see cref="IsWithin"/>, but compares two real paths letter for letter. Use it to grant access, because a
    /// volume may tell apart names that the system's usual file system treats as equal.
    /// </summary>
    public static bool IsSurelyWithin(string folder, string path) =>
        PathStyle.ExactlyBelow(Slashed(folder), Slashed(path)) is not null;

    /// <summary>Whether two paths are spellings of the same name. Links are not followed.</summary>
    public static bool AreSame(string a, string b) => Below(a, b) is "";

    /// <summary>
    /// Converts the separators of any path to forward slashes. Keel writes relative paths this way on every system, so
    /// that reports, baselines and patterns mean the same everywhere.
    /// </summary>
    public static string Slashed(string path) => OperatingSystem.IsWindows() ? path.Replace('\\', '/') : path;

    /// <summary>
    /// Resolves <c>.</c> and <c>..</c> in a path with forward slashes, taking it to start at the root. The result is
    /// the same on every system: <c>a/./b/../c</c> gives <c>/a/c</c>.
    /// </summary>
    public static string NormalizeFromRoot(string path)
    {
        var normalized = "";
        foreach (var name in path.Split('/'))
        {
            if (name == "..")
            {
                var parentLength = Math.Max(normalized.LastIndexOf('/'), 0);
                normalized = normalized[..parentLength];
            }
            else if (name is not ("" or "."))
            {
                normalized = $"{normalized}/{name}";
            }
        }

        return normalized is "" ? "/" : normalized;
    }

    /// <summary>Joins relative paths with a forward slash.</summary>
    public static string Join(string? folder, string path) => Slashed(Path.Join(folder, path));

    /// <summary>The folder part of a relative path. It is empty if the path has no folder part.</summary>
    public static string Parent(string path) => Slashed(Path.GetDirectoryName(path) ?? "");

    /// <summary>A path as it is shown to the user: relative if it is inside the folder, and absolute if not.</summary>
    public static string Display(string folder, string path) =>
        Below(folder, path) switch
        {
            null => path,
            "" => ".",
            var relative => relative,
        };

    /// <summary>Replaces a leading <c>~</c> with the home folder. Any other path is returned as it is.</summary>
    public static string ExpandHome(string path, string home)
    {
        var startsAtHome = path == "~" || Slashed(path).StartsWith("~/");
        return startsAtHome ? home + path[1..] : path;
    }

    /// <summary>The folder, its parent, and so on, up to and including <paramref name="last"/> or the root.</summary>
    public static IEnumerable<string> Upwards(string folder, string? last = null)
    {
        for (var current = folder; current is not null; current = Path.GetDirectoryName(current))
        {
            yield return current;
            if (last is not null && IsSameFolder(last, current))
            {
                yield break;
            }
        }
    }

    // On Linux a folder has only one spelling, so comparing the text is enough.
    private static bool IsSameFolder(string a, string b) => a == b || (!OperatingSystem.IsLinux() && AreSame(a, b));
}
