using System.Collections;
using System.Runtime.InteropServices;

namespace Keel.Platform.Processes;

/// <summary>A snapshot of environment variables. An empty one counts as unset.</summary>
public sealed class Variables(IReadOnlyDictionary<string, string> values)
{
    public IReadOnlyDictionary<string, string> All => values;

    public string Home => this["HOME"] ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    public string? this[string name] => values.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    public static Variables OfThisProcess() =>
        new(Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? ""));

    /// <summary>Overwrites a value in the block that this process was started with, which its children can read as <c>/proc/PID/environ</c>.</summary>
    public static unsafe void EraseFromThisProcess(string name)
    {
        var value = Libc.getenv(name);
        new Span<byte>(value, MemoryMarshal.CreateReadOnlySpanFromNullTerminated(value).Length).Clear();
    }

    /// <summary>Looks only in absolute folders of <c>PATH</c>, so a repository cannot supply the program.</summary>
    public string? FindProgram(string name) => (this["PATH"] ?? "").Split(':').Concat(["/usr/bin", "/bin"])
        .Where(Path.IsPathRooted)
        .Select(folder => Path.Join(folder, name))
        .FirstOrDefault(File.Exists);
}
