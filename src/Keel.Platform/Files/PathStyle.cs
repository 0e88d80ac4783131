using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Files;

/// <summary>
/// Knows which spellings of a path name the same file on a system. It touches no file, so the style of each system can
/// be tested on any other. This base class is the style of Linux, where a file has only one spelling.
/// </summary>
public class PathStyle
{
    internal PathStyle() { }

    /// <summary>The style of the system that Keel is running on.</summary>
    public static PathStyle Current { get; } = OfThisSystem();

    /// <summary>
    /// Gives the same text for all spellings of a name that the system's usual file system treats as equal, such as
    /// those that differ in letter case.
    /// </summary>
    public virtual string Fold(string text) => text;

    /// <summary>Replaces the system's separators with forward slashes.</summary>
    public virtual string Slashed(string path) => path;

    /// <summary>Writes an absolute path as rules write it, with a single root and forward slashes.</summary>
    public virtual string Portable(string path) => path;

    /// <summary>Turns a path from <see cref="Portable"/> back into one that the system accepts.</summary>
    public virtual string FromPortable(string path) => path;

    /// <summary>Rewrites the specifier of a path rule, so that an absolute path in it has the portable form.</summary>
    public virtual string Pattern(string specifier) => specifier;

    /// <summary>
    /// The path that bash and its tools understand a shell word to mean. The result may still be relative to
    /// <paramref name="folder"/>.
    /// </summary>
    public virtual string FromShell(string word, string folder) => word;

    /// <summary>Turns a path that a file tool was given into the system's own form.</summary>
    /// <exception cref="IOException">The spelling would get around rules, or names no file.</exception>
    public virtual string FromTool(string path, string folder) => path;

    /// <summary>
    /// A program's name without its folder, in the form that deny rules and Keel's lists of commands use.
    /// </summary>
    public virtual string ProgramName(string word)
    {
        var nameStart = word.LastIndexOf('/') + 1;
        return Fold(word[nameStart..]);
    }

    /// <summary>The form of an absolute path that path rules are matched against.</summary>
    public string Key(string path) => Fold(Portable(path));

    /// <summary>
    /// The part of a path below a folder, with forward slashes. It is empty for the folder itself, and null for a path
    /// outside the folder.
    /// </summary>
    public string? Below(string folder, string path)
    {
        folder = Slashed(folder);
        path = Slashed(path);
        if (ExactlyBelow(folder, path) is { } below)
        {
            return below;
        }

        if (ExactlyBelow(Fold(folder), Fold(path)) is null)
        {
            return null;
        }

        // Folding may change the length of a name, but not the number of names in a path.
        var namesInFolder = folder.TrimEnd('/').Split('/').Length;
        return string.Join('/', path.Split('/').Skip(namesInFolder));
    }

    /// <summary>Like <see cref="Below"/>, but compares letter for letter. Both paths need forward slashes.</summary>
    public static string? ExactlyBelow(string folder, string path)
    {
        var prefix = folder.AsSpan().TrimEnd('/');
        if (!path.AsSpan().StartsWith(prefix))
        {
            return null;
        }

        if (path.Length == prefix.Length)
        {
            return "";
        }

        return path[prefix.Length] == '/' ? path[(prefix.Length + 1)..] : null;
    }

    private static PathStyle OfThisSystem()
    {
        if (OperatingSystem.IsWindows())
        {
            return new WindowsPaths(Path.GetTempPath());
        }

        if (OperatingSystem.IsMacOS())
        {
            return new MacPaths(CoreFoundation.Fold);
        }

        return new PathStyle();
    }
}
