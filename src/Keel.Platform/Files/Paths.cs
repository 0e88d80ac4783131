namespace Keel.Platform.Files;

/// <summary>Operations on absolute, normalised paths that touch no file.</summary>
public static class Paths
{
    /// <summary>The part of <paramref name="path"/> below <paramref name="folder"/>: empty for the folder itself, null outside it.</summary>
    public static string? Below(string folder, string path)
    {
        var prefix = folder.AsSpan().TrimEnd('/');
        return path.AsSpan().StartsWith(prefix) && (path.Length == prefix.Length || path[prefix.Length] == '/')
            ? path[Math.Min(prefix.Length + 1, path.Length)..]
            : null;
    }

    public static bool IsWithin(string folder, string path) => Below(folder, path) is not null;

    /// <summary>Relative inside the folder, absolute elsewhere.</summary>
    public static string Display(string folder, string path) => Below(folder, path) switch
    {
        null => path,
        "" => ".",
        var relative => relative,
    };

    public static string ExpandHome(string path, string home) => path == "~" || path.StartsWith("~/") ? home + path[1..] : path;

    /// <summary>The folder, its parent, and so on up to and including <paramref name="last"/> or the root.</summary>
    public static IEnumerable<string> Upwards(string folder, string? last = null)
    {
        for (var current = folder; current is not null; current = current == last ? null : Path.GetDirectoryName(current))
        {
            yield return current;
        }
    }
}
