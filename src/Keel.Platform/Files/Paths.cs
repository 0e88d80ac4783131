namespace Keel.Platform.Files;

/// <summary>Operations on absolute, normalised paths that touch no file.</summary>
public static class Paths
{
    /// <summary>The part of <paramref name="path"/> below <paramref name="folder"/>, with forward slashes: empty for the folder itself, null outside it.</summary>
    public static string? Below(string folder, string path) =>
        OperatingSystem.IsLinux() ? PathStyle.ExactlyBelow(folder, path) : PathStyle.Current.Below(folder, path);

    public static bool IsWithin(string folder, string path) => Below(folder, path) is not null;

    /// <summary>For granting access between two real paths. A volume may tell apart names that the system's usual ones do not.</summary>
    public static bool IsSurelyWithin(string folder, string path) =>
        PathStyle.ExactlyBelow(Slashed(folder), Slashed(path)) is not null;

    public static bool AreSame(string a, string b) => Below(a, b) is "";

    /// <summary>Relative paths have forward slashes on every system, so that reports, baselines and patterns mean the same on each.</summary>
    public static string Slashed(string path) => OperatingSystem.IsWindows() ? path.Replace('\\', '/') : path;

    /// <summary>A path with forward slashes as if from the root, without <c>.</c> and <c>..</c>. That is the same on every system.</summary>
    public static string Plain(string path) =>
        path.Split('/')
            .Aggregate("", (sum, name) => name switch
                {
                    "" or "." => sum,
                    ".." => sum[..Math.Max(sum.LastIndexOf('/'), 0)],
                    _ => $"{sum}/{name}",
                })
            is not ""
                and var plain
            ? plain
            : "/";

    /// <summary>Joins relative paths.</summary>
    public static string Join(string? folder, string path) => Slashed(Path.Join(folder, path));

    /// <summary>The folder of a relative path, which is empty at the top.</summary>
    public static string Parent(string path) => Slashed(Path.GetDirectoryName(path) ?? "");

    /// <summary>Relative inside the folder, absolute elsewhere.</summary>
    public static string Display(string folder, string path) =>
        Below(folder, path) switch
        {
            null => path,
            "" => ".",
            var relative => relative,
        };

    public static string ExpandHome(string path, string home) =>
        path == "~" || Slashed(path).StartsWith("~/") ? home + path[1..] : path;

    /// <summary>The folder, its parent, and so on up to and including <paramref name="last"/> or the root.</summary>
    public static IEnumerable<string> Upwards(string folder, string? last = null)
    {
        for (
            var current = folder;
            current is not null;
            current =
                    last is not null && (current == last || (!OperatingSystem.IsLinux() && AreSame(last, current)))
                        ? null
                        : Path.GetDirectoryName(current)
        )
        {
            yield return current;
        }
    }
}
