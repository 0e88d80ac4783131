using System.Collections;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Processes;

/// <summary>A snapshot of environment variables. An empty one counts as unset. On Windows, letter case in names does not matter.</summary>
public sealed class Variables(IReadOnlyDictionary<string, string> values)
{
    public static StringComparer Names =>
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public IReadOnlyDictionary<string, string> All { get; } =
        OperatingSystem.IsWindows() ? values.DistinctBy(pair => pair.Key, Names).ToDictionary(Names) : values;

    public string Home =>
        (
            OperatingSystem.IsWindows()
                ? new[] { this["HOME"], this["USERPROFILE"] }.OfType<string>().FirstOrDefault(Path.IsPathFullyQualified)
                : this["HOME"]
        )
        ?? Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );

    public string? this[string name] => All.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    public static Variables OfThisProcess() =>
        new(
            Environment
                .GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "")
        );

    /// <summary>Overwrites a value in the block that this process was started with, which its children can read as <c>/proc/PID/environ</c>.</summary>
    public static void EraseFromThisProcess(string name) => Host.Processes.EraseVariable(name);

    /// <summary>Looks only in absolute folders of <c>PATH</c>, so a repository cannot supply the program.</summary>
    public string? FindProgram(string name) =>
        OperatingSystem.IsWindows()
            ? new WindowsPrograms(this, File.Exists).Find(name)
            : (this["PATH"] ?? "")
                .Split(':')
                .Concat(["/usr/bin", "/bin"])
                .Where(Path.IsPathRooted)
                .Select(folder => Path.Join(folder, name))
                .FirstOrDefault(File.Exists);

    /// <summary>A program's path, with the extension that Windows lets people leave out.</summary>
    internal string Runnable(string path) =>
        OperatingSystem.IsWindows() ? new WindowsPrograms(this, File.Exists).Complete(path) ?? path : path;
}
