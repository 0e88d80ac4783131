using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// Finds a program by its name on Windows. Unlike the system's own search, this never looks in the current folder.
/// </summary>
/// <param name="exists">Tells whether a file exists. Tests replace it, so that they can run on any system.</param>
internal sealed class WindowsPrograms(Variables variables, Func<string, bool> exists)
{
    private static readonly string[] StartableExtensions = [".com", ".exe", ".bat", ".cmd"];

    /// <summary>The path of a program, or null if it is not installed.</summary>
    public string? Find(string name) =>
        name switch
        {
            "bash" or "sh" => FindGitShell(name),
            "powershell" => FindOnPath(name) ?? FindWindowsPowerShell(),
            _ => FindOnPath(name),
        };

    /// <summary>
    /// The program at a path whose extension may have been left out, or null if there is none. A file without an
    /// extension is never chosen, because npm puts a shell script with such a name beside each <c>.cmd</c>.
    /// </summary>
    public string? FindWithExtension(string path)
    {
        if (HasStartableExtension(path) && exists(path))
        {
            return path;
        }

        return Extensions().Select(extension => path + extension).FirstOrDefault(exists);
    }

    private static bool HasStartableExtension(string path) =>
        Array.Exists(StartableExtensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Whether a folder's path is absolute. Its final backslash has been removed, so <c>C:</c> means the drive's root.
    /// </summary>
    private static bool IsAbsolute(string folder)
    {
        var hasDrive = folder.Length >= 2 && folder[1] == ':';
        var startsAtDriveRoot = hasDrive && (folder.Length == 2 || folder[2] == '\\');
        var isOnShare = folder.StartsWith(@"\\", StringComparison.Ordinal);
        return startsAtDriveRoot || isOnShare;
    }

    private IEnumerable<string> Extensions()
    {
        if (variables["PATHEXT"] is not { } extensions)
        {
            return StartableExtensions;
        }

        // PATHEXT also lists scripts, which only a shell can start.
        return extensions.ToLowerInvariant().Split(';').Intersect(StartableExtensions);
    }

    private string? FindOnPath(string name)
    {
        var searchPath = variables["PATH"] ?? "";
        foreach (var entry in searchPath.Split(';'))
        {
            var folder = entry.Trim('"').Replace('/', '\\').TrimEnd('\\');
            if (IsAbsolute(folder) && FindWithExtension($@"{folder}\{name}") is { } program)
            {
                return program;
            }
        }

        return null;
    }

    private string? FindWindowsPowerShell()
    {
        var systemRoot = variables["SystemRoot"] ?? @"C:\Windows";
        return FindWithExtension($@"{systemRoot}\System32\WindowsPowerShell\v1.0\powershell");
    }

    /// <summary>
    /// Finds the shell that comes with Git. The bash.exe on PATH is usually WSL's, which runs commands in Linux. This
    /// finds the launcher in Git's <c>bin</c> folder, which also sets up PATH.
    /// </summary>
    private string? FindGitShell(string name)
    {
        var configured = variables["KEEL_GIT_BASH_PATH"] ?? variables["CLAUDE_CODE_GIT_BASH_PATH"];
        if (configured is not null && exists(configured))
        {
            return configured;
        }

        return PossibleGitRoots().Select(root => $@"{root}\bin\{name}.exe").FirstOrDefault(exists);
    }

    private IEnumerable<string> PossibleGitRoots()
    {
        // Below Git's root, the program is at cmd\git.exe or bin\git.exe, or one level deeper at mingw64\bin\git.exe.
        int[] possibleDepths = [2, 3];
        var gitPathParts = FindOnPath("git")?.Split('\\') ?? [];
        foreach (var depth in possibleDepths)
        {
            if (gitPathParts.Length > depth)
            {
                yield return string.Join('\\', gitPathParts[..^depth]);
            }
        }

        if (variables["ProgramFiles"] is { } programFiles)
        {
            yield return $@"{programFiles}\Git";
        }

        if (variables["LOCALAPPDATA"] is { } localAppData)
        {
            yield return $@"{localAppData}\Programs\Git";
        }
    }
}
