using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// Converts between the ways to write a path on Windows and in Git Bash. The portable form of <c>C:\a</c> is
/// <c>/c/a</c>, as in Git Bash, and that of <c>\\server\share</c> is <c>/unc/server/share</c>.
/// </summary>
/// <param name="temporaryFolder">The folder that Git Bash calls <c>/tmp</c>.</param>
internal sealed partial class WindowsPaths(string temporaryFolder) : PathStyle
{
    // A placeholder root for shell paths that Keel does not map to a real file: paths on other machines, and paths in
    // Git Bash's own tree, such as /etc. No real file can have this name.
    private const string UnmappedRoot = @"C:\<outside>";

    private const string VerbatimPrefix = @"\\?\";
    private const string VerbatimSharePrefix = @"\\?\UNC\";
    private const string DevicePrefix = @"\\.\";
    private const string KernelObjectPrefix = @"\??\";

    // The length of "C:".
    private const int DriveLength = 2;

    private static readonly string[] ProgramExtensions = [".exe", ".com", ".cmd", ".bat"];

    /// <summary>Whether a path starts with <c>\\?\</c> or <c>\\.\</c>, which reach devices as well as files.</summary>
    public static bool HasDevicePrefix(string path) => HasPrefix(path, VerbatimPrefix) || HasPrefix(path, DevicePrefix);

    /// <summary>Turns <c>\\?\C:\a</c> into <c>C:\a</c>, and <c>\\?\UNC\server</c> into <c>\\server</c>.</summary>
    public static string WithoutPrefix(string path)
    {
        if (HasDevicePrefix(path) && StartsAtDriveRoot(path[VerbatimPrefix.Length..], separators: @"\"))
        {
            return path[VerbatimPrefix.Length..];
        }

        if (path.StartsWith(VerbatimSharePrefix, StringComparison.OrdinalIgnoreCase))
        {
            return @"\\" + path[VerbatimSharePrefix.Length..];
        }

        return path;
    }

    // Windows compares names in upper case, and some letters have two lower-case forms.
    public override string Fold(string text) => text.ToUpperInvariant().ToLowerInvariant();

    public override string Slashed(string path) => path.Replace('\\', '/');

    public override string Portable(string path)
    {
        var slashed = Slashed(path);
        if (StartsWithDrive(slashed))
        {
            return PortableDrive(slashed[0]) + slashed[DriveLength..].TrimEnd('/');
        }

        if (HasPrefix(slashed, "//"))
        {
            return "/unc/" + slashed["//".Length..];
        }

        return slashed;
    }

    public override string FromPortable(string path)
    {
        if (StartsWithPortableDrive(path))
        {
            var rest = path["/c".Length..].TrimStart('/');
            return Backslashed($"{char.ToUpperInvariant(path[1])}:/{rest}");
        }

        if (path.StartsWith("/unc/"))
        {
            return Backslashed("//" + path["/unc/".Length..]);
        }

        return Backslashed(path);
    }

    /// <remarks>
    /// A permission rule marks an absolute path with two slashes, so <c>C:\a</c> and <c>//C:/a</c> both give
    /// <c>//c/a</c>. A backslash separates names here, and escapes nothing.
    /// </remarks>
    public override string Pattern(string specifier)
    {
        if (StartsAtDriveRoot(specifier, separators: @"\/"))
        {
            return DrivePattern(specifier);
        }

        if (HasPrefix(specifier, "//") && StartsAtDriveRoot(specifier["//".Length..], separators: @"\/"))
        {
            return DrivePattern(specifier["//".Length..]);
        }

        if (HasPrefix(specifier, @"\\"))
        {
            return "//unc/" + Slashed(specifier[@"\\".Length..]);
        }

        return Slashed(specifier);
    }

    /// <remarks>
    /// The word may not be a path at all, so nothing is refused. It is made absolute in Git Bash's tree, normalised,
    /// and then mapped to the place that Windows would open.
    /// </remarks>
    public override string FromShell(string word, string folder)
    {
        var path = Slashed(WithoutPrefix(Backslashed(word)));
        var names = NormalizedNames(AbsoluteInGitBash(path, folder));
        return FromGitBashTree(names, folder);
    }

    public override string FromTool(string path, string folder)
    {
        var windowsPath = WithoutPrefix(Backslashed(FromGitBashOutput(path)));
        if (RefusalReason(windowsPath, folder) is { } reason)
        {
            throw new IOException($"{path} {reason}.");
        }

        return windowsPath;
    }

    /// <remarks>The extension is dropped too, so <c>GIT.EXE</c> gives <c>git</c>.</remarks>
    public override string ProgramName(string word)
    {
        var name = base.ProgramName(Slashed(word));
        foreach (var extension in ProgramExtensions)
        {
            if (name.Length > extension.Length && name.EndsWith(extension, StringComparison.Ordinal))
            {
                return name[..^extension.Length];
            }
        }

        return name;
    }

    private static string Backslashed(string path) => path.Replace('/', '\\');

    private static bool HasPrefix(string path, string prefix) => path.StartsWith(prefix, StringComparison.Ordinal);

    /// <summary>Whether a path starts like <c>C:</c>. Windows takes any character for the drive.</summary>
    private static bool StartsWithDrive(string path) => path.Length >= DriveLength && path[1] == ':';

    private static bool StartsWithDriveLetter(string path) => StartsWithDrive(path) && char.IsAsciiLetter(path[0]);

    /// <summary>Whether a path starts like <c>C:</c> followed by one of the separators.</summary>
    private static bool StartsAtDriveRoot(string path, string separators) =>
        StartsWithDrive(path) && path.Length > DriveLength && separators.Contains(path[DriveLength]);

    /// <summary>Whether a path is like <c>/c</c>, or starts like <c>/c/</c>.</summary>
    private static bool StartsWithPortableDrive(string path) =>
        path.StartsWith('/') && IsDriveLetter(path.Split('/')[1]);

    private static bool IsDriveLetter(string name) => name.Length == 1 && char.IsAsciiLetter(name[0]);

    private static string PortableDrive(char drive) => $"/{char.ToLowerInvariant(drive)}";

    private static string OnDrive(string letter, string[] names) =>
        $@"{letter.ToUpperInvariant()}:\{string.Join('\\', names)}";

    private static string OnShare(string[] names) => @"\\" + string.Join('\\', names);

    /// <summary>
    /// Splits a path into the names that Windows would really open. Windows and Git Bash first resolve <c>..</c> in the
    /// text. Only then does each name lose its <c>:stream</c> suffix, and any dots and spaces at its end.
    /// </summary>
    private static string[] NormalizedNames(string absolutePath)
    {
        List<string> names = [];
        foreach (var written in Paths.NormalizeFromRoot(absolutePath).Split('/'))
        {
            var withoutStream = written.Split(':')[0];
            var name = withoutStream.TrimEnd('.', ' ');
            if (name is not "")
            {
                // A device name such as NUL is put in angle brackets, so that it cannot match any real file.
                names.Add(DeviceName().IsMatch(name) ? $"<{name}>" : name);
            }
        }

        return [.. names];
    }

    private string DrivePattern(string path) => "/" + PortableDrive(path[0]) + Slashed(path[DriveLength..]);

    /// <summary>
    /// Makes a path with forward slashes absolute. A path on a network share is put under <c>/network</c>, unless the
    /// working folder is on the same share.
    /// </summary>
    private string AbsoluteInGitBash(string path, string folder)
    {
        if (StartsWithDriveLetter(path))
        {
            return StartsAtDriveRoot(path, separators: "/") ? Portable(path) : FromDriveRelative(path, folder);
        }

        if (HasPrefix(path, "//"))
        {
            return IsOnShareOf(path, folder) ? Portable(path) : $"/network{path}";
        }

        // Only Keel's portable form gives /unc a meaning, so a word must not reach a share by imitating it.
        if (path.StartsWith("/unc/"))
        {
            return $"/network{path}";
        }

        return path.StartsWith('/') ? path : $"{Portable(folder)}/{path}";
    }

    /// <summary>
    /// Resolves a path like <c>C:name</c>, which native Windows programs read as relative to that drive's current
    /// folder.
    /// </summary>
    private string FromDriveRelative(string path, string folder)
    {
        var rest = path[DriveLength..];
        var isOnDriveOfFolder = Fold(folder).StartsWith(Fold(path[..DriveLength]));
        return isOnDriveOfFolder ? $"{Portable(folder)}/{rest}" : $"/{path[0]}/{rest}";
    }

    /// <summary>Maps an absolute Git Bash path, given as its list of names, to a Windows path.</summary>
    private string FromGitBashTree(string[] names, string folder) =>
        names switch
        {
            ["cygdrive", var drive, .. var rest] when IsDriveLetter(drive) => OnDrive(drive, rest),
            ["proc", "cygdrive", var drive, .. var rest] when IsDriveLetter(drive) => OnDrive(drive, rest),
            [var drive, .. var rest] when IsDriveLetter(drive) => OnDrive(drive, rest),
            ["tmp", .. var rest] => string.Join('\\', [temporaryFolder.TrimEnd('\\'), .. rest]),
            ["unc", .. var rest] when IsOnShareOf("//" + string.Join('/', rest), folder) => OnShare(rest),
            _ => string.Join('\\', [UnmappedRoot, .. names]),
        };

    /// <summary>
    /// Converts a Git Bash path, such as <c>/c/a</c> or <c>/tmp/a</c>, to a Windows path. Models often copy such paths
    /// from a command's output into a call of a file tool.
    /// </summary>
    private string FromGitBashOutput(string path)
    {
        var hasOneCharacterFolder = path.Length >= 3 && path[0] == '/' && path[1] != '/' && path[2] == '/';
        if (hasOneCharacterFolder)
        {
            return FromPortable(path);
        }

        if (path.StartsWith("/tmp/"))
        {
            return temporaryFolder.TrimEnd('\\') + path["/tmp".Length..];
        }

        return path;
    }

    /// <summary>
    /// The reason why a file tool must refuse the path, or null if it is allowed. The path must use backslashes.
    /// </summary>
    private string? RefusalReason(string path, string folder)
    {
        if (HasDevicePrefix(path) || HasPrefix(path, KernelObjectPrefix))
        {
            return "names a device. Give a path that starts with a drive letter";
        }

        // Merely looking at such a path would send the user's credentials to that server.
        if (HasPrefix(path, @"\\") && !IsOnShareOf(Slashed(path), folder))
        {
            return "is on a network share other than the workspace's. Map the share to a drive letter";
        }

        var isAbsolute = StartsWithDriveLetter(path) && StartsAtDriveRoot(path, separators: @"\");
        var withoutDrive = isAbsolute ? path[DriveLength..] : path;
        var names = withoutDrive.Split('\\').Where(name => name is not ("" or "." or "..")).ToList();
        if (names.Exists(name => name.Contains(':')))
        {
            return "has a colon in a name, which stands for a hidden stream or a drive's current folder. "
                + "Give the file's own path";
        }

        if (names.Exists(name => name[^1] is '.' or ' '))
        {
            return "has a name that ends in a dot or a space, which Windows drops. Leave it out";
        }

        if (names.Find(DeviceName().IsMatch) is { } device)
        {
            return $"has the name {device}, which Windows keeps for a device. Choose another";
        }

        return null;
    }

    /// <summary>Whether the folder is on a network share, and the path is on the same one.</summary>
    private bool IsOnShareOf(string slashedPath, string folder)
    {
        // The two empty names come from the slashes of "//server/share".
        if (Slashed(folder).Split('/') is not ["", "", var server, var share, ..])
        {
            return false;
        }

        return Below($"//{server}/{share}", slashedPath) is not null;
    }

    /// <summary>Matches a name that Windows reserves for a device, with or without an extension.</summary>
    [GeneratedRegex(@"^(?:CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[1-9¹²³]) *(?:\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceName();
}
