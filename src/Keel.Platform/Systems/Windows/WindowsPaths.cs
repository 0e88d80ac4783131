using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Platform.Systems.Windows;

/// <summary>The portable form of <c>C:\a</c> is <c>/c/a</c>, as in Git Bash, and that of <c>\\server\share</c> is <c>/unc/server/share</c>.</summary>
/// <param name="temporaryFolder">What Git Bash calls <c>/tmp</c>.</param>
internal sealed partial class WindowsPaths(string temporaryFolder) : PathStyle
{
    // Stands for places that Keel does not follow a command to: Git's own tree, such as /etc, and other machines. No file can have this name.
    private const string Elsewhere = @"C:\<outside>";

    /// <summary>Without the <c>\\?\</c> that turns off the system's parsing.</summary>
    public static string WithoutPrefix(string path) =>
        path switch
        {
            ['\\', '\\', '?' or '.', '\\', _, ':', '\\', ..] => path[4..],
            _ when path.StartsWith(@"\\?\UNC\", StringComparison.OrdinalIgnoreCase) => $@"\\{path[8..]}",
            _ => path,
        };

    public override string Fold(string text) => text.ToUpperInvariant().ToLowerInvariant();

    public override string Slashed(string path) => path.Replace('\\', '/');

    public override string Portable(string path) =>
        Slashed(path) switch
        {
            [var drive, ':', .. var rest] => $"/{char.ToLowerInvariant(drive)}{rest.TrimEnd('/')}",
            ['/', '/', .. var share] => $"/unc/{share}",
            var other => other,
        };

    public override string FromPortable(string path) =>
        (
            path switch
            {
                ['/', var drive, .. ("" or ['/', ..]) and var rest] when char.IsAsciiLetter(drive) =>
                    $"{char.ToUpperInvariant(drive)}:/{rest.TrimStart('/')}",
                _ when path.StartsWith("/unc/") => $"/{path["/unc".Length..]}",
                _ => path,
            }
        ).Replace('/', '\\');

    /// <summary>A backslash parts names here, and escapes nothing.</summary>
    public override string Pattern(string specifier) =>
        specifier switch
        {
            [var drive, ':', '\\' or '/', ..] => $"//{char.ToLowerInvariant(drive)}{Slashed(specifier[2..])}",
            ['/', '/', var drive, ':', '\\' or '/', ..] => $"//{char.ToLowerInvariant(drive)}{Slashed(specifier[4..])}",
            ['\\', '\\', .. var share] => $"//unc/{Slashed(share)}",
            _ => Slashed(specifier),
        };

    /// <summary>A word that is no path must pass too, so nothing is refused: a stream counts as its file.</summary>
    public override string FromShell(string word, string folder)
    {
        var text = Slashed(WithoutPrefix(word.Replace('/', '\\')));
        var start = text switch
        {
            [var drive, ':', '/', ..] when char.IsAsciiLetter(drive) => Portable(text),
            ['/', '/', ..] => IsOnShareOf(text, folder) ? Portable(text) : $"/network{text}",
            ['/', ..] => $"/{(text.StartsWith("/unc/") ? "network" : "")}{text}",

            // To a program that is not Git's own, C:name starts from the current folder of that drive.
            [var drive, ':', .. var rest] when char.IsAsciiLetter(drive) => Fold(folder).StartsWith(Fold(text[..2]))
                ? $"{Portable(folder)}/{rest}"
                : $"/{drive}/{rest}",
            _ => $"{Portable(folder)}/{text}",
        };
        return Names(start.Split('/')) switch
        {
            ["cygdrive", [var drive], .. var rest] when char.IsAsciiLetter(drive) => OnDrive(drive, rest),
            ["proc", "cygdrive", [var drive], .. var rest] when char.IsAsciiLetter(drive) => OnDrive(drive, rest),
            [[var drive], .. var rest] when char.IsAsciiLetter(drive) => OnDrive(drive, rest),
            ["tmp", .. var rest] => string.Join('\\', [temporaryFolder.TrimEnd('\\'), .. rest]),
            ["unc", .. var rest] when IsOnShareOf($"//{string.Join('/', rest)}", folder) =>
                $@"\\{string.Join('\\', rest)}",
            var names => string.Join('\\', [Elsewhere, .. names]),
        };
    }

    public override string FromTool(string path, string folder)
    {
        // Models carry the forms that commands print over to the file tools.
        var own =
            path is ['/', not '/', '/', ..] ? FromPortable(path)
            : path.StartsWith("/tmp/") ? temporaryFolder.TrimEnd('\\') + path["/tmp".Length..]
            : path;
        own = WithoutPrefix(own.Replace('/', '\\'));
        var names = (own is [var drive, ':', '\\', ..] && char.IsAsciiLetter(drive) ? own[2..] : own)
            .Split('\\')
            .Where(name => name is not ("" or "." or ".."))
            .ToList();
        var objection = own switch
        {
            ['\\', '\\', '?' or '.', '\\', ..] or ['\\', '?', '?', '\\', ..] =>
                "names a device. Give a path that starts with a drive letter",

            // Merely looking at it would send the user's credentials to that server.
            ['\\', '\\', ..] when !IsOnShareOf(Slashed(own), folder) =>
                "is on a network share other than the workspace's. Map the share to a drive letter",
            _ when names.Exists(name => name.Contains(':')) =>
                "has a colon in a name, which stands for a hidden stream or a drive's current folder. Give the file's own path",
            _ when names.Exists(name => name[^1] is '.' or ' ') =>
                "has a name that ends in a dot or a space, which Windows drops. Leave it out",
            _ when names.Find(Device().IsMatch) is { } device =>
                $"has the name {device}, which Windows keeps for a device. Choose another",
            _ => null,
        };
        return objection is null ? own : throw new IOException($"{path} {objection}.");
    }

    public override string ProgramName(string word) =>
        base.ProgramName(Slashed(word)) is var name
        && name is [_, .., '.', _, _, _]
        && name[^3..] is "exe" or "com" or "cmd" or "bat"
            ? name[..^4]
            : name;

    private static string OnDrive(char drive, string[] names) =>
        $@"{char.ToUpperInvariant(drive)}:\{string.Join('\\', names)}";

    /// <summary>Windows and Git Bash take <c>..</c> by the text. Only then does a name lose its stream, and the dots and spaces at its end.</summary>
    private static string[] Names(IEnumerable<string> written)
    {
        List<string> names = [];
        foreach (var name in written)
        {
            if (name == ".." && names.Count > 0)
            {
                names.RemoveAt(names.Count - 1);
            }
            else if (name is not ("" or "." or ".."))
            {
                names.Add(name);
            }
        }

        return
        [
            .. names
                .Select(name => name.Split(':')[0].TrimEnd('.', ' '))
                .Where(name => name is not "")
                .Select(name => Device().IsMatch(name) ? $"<{name}>" : name),
        ];
    }

    private bool IsOnShareOf(string slashed, string folder) =>
        Slashed(folder).Split('/') is ["", "", var server, var share, ..]
        && Below($"//{server}/{share}", slashed) is not null;

    [GeneratedRegex(@"^(?:CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[1-9¹²³]) *(?:\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
