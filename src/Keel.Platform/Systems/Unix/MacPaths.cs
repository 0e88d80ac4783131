using System.Text;
using Keel.Platform.Files;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// Handles the different ways to write the same path on macOS. Names ignore letter case and the composition of accents,
/// several folders appear in two places, and some special paths reach a file without naming its ordinary path.
/// </summary>
/// <param name="foldUnicode">Folds the letter case and composes the accents of text that is not ASCII.</param>
internal sealed class MacPaths(Func<string, string> foldUnicode) : PathStyle
{
    private const string DataVolume = "/System/Volumes/Data";

    // "/.vol/DEVICE/INODE" reaches a file by its inode number.
    private const string VolumePrefix = "/.vol";

    // "/.nofollow/PATH" and "/.resolve/FLAGS/PATH" reach PATH, with options for the kernel's lookup.
    private const string NoFollowPrefix = "/.nofollow";
    private const string ResolvePrefix = "/.resolve";

    // "PATH/..namedfork/rsrc" reaches the resource fork of PATH.
    private const string NamedFork = "/..namedfork/";

    // These are symbolic links to the folders of the same name in /private.
    private static readonly string[] LinksIntoPrivate = ["/tmp", "/var", "/etc"];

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

    /// <summary>
    /// Turns <c>/System/Volumes/Data/Users</c> into <c>/Users</c>. The data volume's folders also appear at the root,
    /// through firmlinks, which no system call reports as links.
    /// </summary>
    public static string WithoutFirmlink(string path)
    {
        if (!IsUnder(path, DataVolume))
        {
            return path;
        }

        var fromRoot = path[DataVolume.Length..];
        return IsUnderAny(fromRoot, Firmlinks) ? fromRoot : path;
    }

    public override string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var significant = string.Concat(text.Where(character => !IsIgnoredInNames(character)));
        return foldUnicode(significant);
    }

    public override string Portable(string path) =>
        IsUnderAny(path, LinksIntoPrivate) ? $"/private{path}" : WithoutFirmlink(path);

    public override string FromTool(string path, string folder)
    {
        var full = Path.GetFullPath(path, folder);
        var hasSpecialPrefix = IsUnderAny(full, [VolumePrefix, NoFollowPrefix, ResolvePrefix]);
        if (hasSpecialPrefix || full.Contains(NamedFork, StringComparison.OrdinalIgnoreCase))
        {
            throw new IOException(
                $"{path} reaches a file by its number, its fork or a special prefix. Give its ordinary path."
            );
        }

        return path;
    }

    /// <summary>
    /// In a shell command, a word that looks like a special path may not be a path at all. So it is not refused, as it
    /// is for a file tool. It is converted to the ordinary path, which is then checked.
    /// </summary>
    public override string FromShell(string word, string folder) => WithoutLookupPrefix(word).Split(NamedFork)[0];

    private static string WithoutLookupPrefix(string path)
    {
        if (IsUnder(path, NoFollowPrefix))
        {
            return "/" + path[NoFollowPrefix.Length..].TrimStart('/');
        }

        if (IsUnder(path, ResolvePrefix))
        {
            // The parts are an empty string, ".resolve", the flags, and the rest.
            var parts = path.Split('/', count: 4);
            return "/" + parts.ElementAtOrDefault(3);
        }

        return path;
    }

    /// <summary>HFS+ skips these invisible characters when it compares names.</summary>
    private static bool IsIgnoredInNames(char character)
    {
        var isJoinerOrDirectionMark = character is >= '\u200c' and <= '\u200f';
        var isDirectionOverride = character is >= '\u202a' and <= '\u202e';
        var isDeprecatedFormatting = character is >= '\u206a' and <= '\u206f';
        var isByteOrderMark = character == '\ufeff';
        return isJoinerOrDirectionMark || isDirectionOverride || isDeprecatedFormatting || isByteOrderMark;
    }

    private static bool IsUnderAny(string path, string[] folders) =>
        Array.Exists(folders, folder => IsUnder(path, folder));

    /// <summary>Whether a path is the folder or lies below it, ignoring letter case.</summary>
    private static bool IsUnder(string path, string folder)
    {
        if (!path.StartsWith(folder, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return path.Length == folder.Length || path[folder.Length] == '/';
    }
}
