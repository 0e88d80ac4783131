using System.Collections;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Processes;

/// <summary>
/// A snapshot of environment variables. An empty variable counts as unset. On Windows, the letter case of a name does
/// not matter.
/// </summary>
public sealed class Variables(IReadOnlyDictionary<string, string> values)
{
    /// <summary>Compares the names of variables as this system does.</summary>
    public static StringComparer NameComparer =>
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>Every variable, including the empty ones.</summary>
    public IReadOnlyDictionary<string, string> All { get; } =
        OperatingSystem.IsWindows() ? IgnoringCase(values) : values;

    /// <summary>The user's home folder, from the variables if they name one, and otherwise from the system.</summary>
    public string Home => HomeFromVariables() ?? HomeFromSystem();

    /// <summary>The value of a variable, or null if it is unset or empty.</summary>
    public string? this[string name] => All.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    public static Variables OfThisProcess()
    {
        Dictionary<string, string> values = [];
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            values.Add((string)entry.Key, (string?)entry.Value ?? "");
        }

        return new Variables(values);
    }

    /// <summary>
    /// Erases a variable's value from the environment block that this process was started with. Child processes could
    /// otherwise read the value from <c>/proc/PID/environ</c>.
    /// </summary>
    public static void EraseFromThisProcess(string name) => Host.Processes.EraseVariable(name);

    /// <summary>
    /// The path of a program, or null if it is not installed. Relative folders on <c>PATH</c> are skipped, so that a
    /// repository cannot supply the program.
    /// </summary>
    public string? FindProgram(string name)
    {
        if (OperatingSystem.IsWindows())
        {
            return new WindowsPrograms(this, File.Exists).Find(name);
        }

        var searchPath = this["PATH"] ?? "";
        string[] folders = [.. searchPath.Split(':'), "/usr/bin", "/bin"];
        var candidates = folders.Where(Path.IsPathRooted).Select(folder => Path.Join(folder, name));
        return candidates.FirstOrDefault(File.Exists);
    }

    /// <summary>On Windows, adds an omitted extension such as <c>.exe</c> to a program's path.</summary>
    internal string WithProgramExtension(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return path;
        }

        return new WindowsPrograms(this, File.Exists).FindWithExtension(path) ?? path;
    }

    private static Dictionary<string, string> IgnoringCase(IReadOnlyDictionary<string, string> values) =>
        values.DistinctBy(pair => pair.Key, NameComparer).ToDictionary(NameComparer);

    private static string HomeFromSystem() =>
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    private string? HomeFromVariables()
    {
        if (!OperatingSystem.IsWindows())
        {
            return this["HOME"];
        }

        // HOME may be in the form of a Unix shell, such as /c/Users/me, which Windows cannot use.
        string?[] candidates = [this["HOME"], this["USERPROFILE"]];
        return candidates.OfType<string>().FirstOrDefault(Path.IsPathFullyQualified);
    }
}
