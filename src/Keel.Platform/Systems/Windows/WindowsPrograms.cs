using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Windows;

/// <summary>Where a program's name leads on Windows. Unlike the system's own search, this never looks in the current folder.</summary>
internal sealed class WindowsPrograms(Variables variables, Func<string, bool> exists)
{
    private static readonly string[] Startable = [".com", ".exe", ".bat", ".cmd"];

    private IEnumerable<string> Folders =>
        (variables["PATH"] ?? "")
            .Split(';')
            .Select(folder => folder.Trim('"').Replace('/', '\\').TrimEnd('\\'))
            .Where(folder => folder is [_, ':'] or [_, ':', '\\', ..] or ['\\', '\\', ..]);

    // PATHEXT also lists scripts, which only a shell can start.
    private IEnumerable<string> Extensions =>
        variables["PATHEXT"]?.ToLowerInvariant().Split(';').Intersect(Startable) ?? Startable;

    public string? Find(string name) =>
        name switch
        {
            "bash" or "sh" => OfGit(name),
            "powershell" => OnPath(name)
                ?? Complete($@"{variables["SystemRoot"] ?? @"C:\Windows"}\System32\WindowsPowerShell\v1.0\powershell"),
            _ => OnPath(name),
        };

    /// <summary>npm puts a shell script without an extension beside each <c>.cmd</c>, so a bare name is never taken as it is.</summary>
    public string? Complete(string path) =>
        Extensions
            .Select(extension => path + extension)
            .Prepend(
                Array.Exists(Startable, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
                    ? path
                    : null
            )
            .OfType<string>()
            .FirstOrDefault(exists);

    private string? OnPath(string name) =>
        Folders.Select(folder => Complete($@"{folder}\{name}")).FirstOrDefault(found => found is not null);

    /// <summary>The bash.exe on PATH is usually WSL's, which runs in another system. Git's is in its <c>bin</c>, where it also sets up PATH.</summary>
    private string? OfGit(string name)
    {
        // git.exe is in cmd, bin or mingw64\bin.
        var git = OnPath("git")?.Split('\\') ?? [];
        string?[] roots =
        [
            .. ((int[])[2, 3]).Where(up => git.Length > up).Select(up => string.Join('\\', git[..^up])),
            variables["ProgramFiles"] is { } shared ? $@"{shared}\Git" : null,
            variables["LOCALAPPDATA"] is { } own ? $@"{own}\Programs\Git" : null,
        ];
        return roots
            .OfType<string>()
            .Select(root => $@"{root}\bin\{name}.exe")
            .Prepend(variables["KEEL_GIT_BASH_PATH"] ?? variables["CLAUDE_CODE_GIT_BASH_PATH"])
            .OfType<string>()
            .FirstOrDefault(exists);
    }
}
