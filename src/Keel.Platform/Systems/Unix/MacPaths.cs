using System.Text;
using Keel.Platform.Files;

namespace Keel.Platform.Systems.Unix;

/// <param name="foldUnicode">Folds letter case and composes accents, beyond ASCII.</param>
internal sealed class MacPaths(Func<string, string> foldUnicode) : PathStyle
{
    private const string DataVolume = "/System/Volumes/Data";

    private static readonly string[] InPrivate = ["/tmp", "/var", "/etc"];
    private static readonly string[] Firmlinks =
    [
        "/Users",
        "/private",
        "/Applications",
        "/Library",
        "/Volumes",
        "/opt",
        "/cores",
        "/usr/local",
    ];

    /// <summary>The data volume's folders also appear at the root, by links that no call reveals.</summary>
    public static string WithoutFirmlink(string path) =>
        Begins(path, DataVolume)
        && path[DataVolume.Length..] is var rest
        && Array.Exists(Firmlinks, link => Begins(rest, link))
            ? rest
            : path;

    // HFS+ also passes over joiners and marks of direction.
    public override string Fold(string text) =>
        Ascii.IsValid(text)
            ? text.ToLowerInvariant()
            : foldUnicode(
                string.Concat(
                    text.Where(c =>
                        c
                            is not (
                                (>= '\u200c' and <= '\u200f')
                                or (>= '\u202a' and <= '\u202e')
                                or (>= '\u206a' and <= '\u206f')
                                or '\ufeff'
                            )
                    )
                )
            );

    public override string Portable(string path) =>
        Array.Exists(InPrivate, alias => Begins(path, alias)) ? $"/private{path}" : WithoutFirmlink(path);

    public override string FromTool(string path, string folder) =>
        Path.GetFullPath(path, folder) is var full
        && (
            Begins(full, "/.vol")
            || Begins(full, "/.nofollow")
            || Begins(full, "/.resolve")
            || full.Contains("/..namedfork/", StringComparison.OrdinalIgnoreCase)
        )
            ? throw new IOException(
                $"{path} reaches a file by its number, its fork or a special prefix. Give its ordinary path."
            )
            : path;

    /// <summary>In a command such a word may be mere text, so it is judged as the file that it would lead to.</summary>
    public override string FromShell(string word, string folder) =>
        (
            Begins(word, "/.nofollow") ? $"/{word["/.nofollow".Length..].TrimStart('/')}"
            : Begins(word, "/.resolve") ? $"/{word.Split('/', 4).ElementAtOrDefault(3)}"
            : word
        ).Split("/..namedfork/")[0];

    private static bool Begins(string path, string folder) =>
        path.StartsWith(folder, StringComparison.OrdinalIgnoreCase)
        && (path.Length == folder.Length || path[folder.Length] == '/');
}
