using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Systems;

/// <summary>Chooses the code for the system that Keel runs on. The native compiler knows the answers, and leaves the other systems out.</summary>
internal static class Host
{
    public static IFiles Files { get; } =
        OperatingSystem.IsWindows() ? new WindowsFiles()
        : OperatingSystem.IsMacOS() ? new MacFiles()
        : new LinuxFiles();

    public static IProcesses Processes { get; } =
        OperatingSystem.IsWindows() ? new WindowsProcesses() : new UnixProcesses();

    public static IStandardStream Stream(int descriptor) =>
        OperatingSystem.IsWindows() ? new WindowsStream(descriptor) : new UnixStream(descriptor);

    /// <summary>Null if this process has none.</summary>
    public static ITerminal? OpenTerminal() =>
        OperatingSystem.IsWindows() ? WindowsTerminal.Open() : UnixTerminal.Open();
}
