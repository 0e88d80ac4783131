using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Files;

/// <summary>
/// Which spellings name the same file on a system. It touches no file, so each system's style can be tested on any.
/// This one is Linux's, where a file has one spelling.
/// </summary>
public class PathStyle
{
    internal PathStyle() { }

    public static PathStyle Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsPaths(Path.GetTempPath())
        : OperatingSystem.IsMacOS() ? new MacPaths(CoreFoundation.Fold)
        : new PathStyle();

    /// <summary>The same for all spellings of a name that the system's usual file system takes as one.</summary>
    public virtual string Fold(string text) => text;

    public virtual string Slashed(string path) => path;

    /// <summary>An absolute path with one root and forward slashes, as rules write it.</summary>
    public virtual string Portable(string path) => path;

    public virtual string FromPortable(string path) => path;

    /// <summary>The specifier of a path rule, with any absolute path of this system in its portable form.</summary>
    public virtual string Pattern(string specifier) => specifier;

    /// <summary>The path that bash and its tools take a word for. It may still be relative to the folder.</summary>
    public virtual string FromShell(string word, string folder) => word;

    /// <summary>A path that a file tool was given, in the system's own form.</summary>
    /// <exception cref="IOException">It is a spelling that would get around rules, or names no file.</exception>
    public virtual string FromTool(string path, string folder) => path;

    /// <summary>What deny rules and the lists of commands know a program as.</summary>
    public virtual string ProgramName(string word) => Fold(word[(word.LastIndexOf('/') + 1)..]);

    /// <summary>What path rules are matched against.</summary>
    public string Key(string path) => Fold(Portable(path));

    /// <summary>The part below the folder, with forward slashes: empty for the folder itself, null outside it.</summary>
    public string? Below(string folder, string path)
    {
        (folder, path) = (Slashed(folder), Slashed(path));
        if (ExactlyBelow(folder, path) is { } below)
        {
            return below;
        }

        // Folding may change a name's length, but not the number of names.
        return ExactlyBelow(Fold(folder), Fold(path)) is null
            ? null
            : string.Join('/', path.Split('/').Skip(folder.TrimEnd('/').Split('/').Length));
    }

    /// <summary>For paths with forward slashes, letter for letter.</summary>
    public static string? ExactlyBelow(string folder, string path)
    {
        var prefix = folder.AsSpan().TrimEnd('/');
        return path.AsSpan().StartsWith(prefix) && (path.Length == prefix.Length || path[prefix.Length] == '/')
            ? path[Math.Min(prefix.Length + 1, path.Length)..]
            : null;
    }
}
