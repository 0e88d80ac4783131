using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Systems;

/// <summary>
/// Chooses the code for the system that Keel runs on. The native compiler evaluates the operating system checks, and
/// leaves the code for the other systems out of the binary.
/// </summary>
internal static class Host
{
    public static IFiles Files { get; } = CreateFiles();

    public static IProcesses Processes { get; } =
        OperatingSystem.IsWindows() ? new WindowsProcesses() : new UnixProcesses();

    /// <summary>Opens a stream by its Unix file descriptor, such as 1 for standard output.</summary>
    public static IStandardStream OpenStream(int descriptor) =>
        OperatingSystem.IsWindows() ? new WindowsStream(descriptor) : new UnixStream(descriptor);

    /// <summary>The controlling terminal, or null if this process has none.</summary>
    public static ITerminal? OpenTerminal() =>
        OperatingSystem.IsWindows() ? WindowsTerminal.Open() : UnixTerminal.Open();

    private static IFiles CreateFiles()
    {
        if (OperatingSystem.IsWindows())
        {
            return new WindowsFiles();
        }

        if (OperatingSystem.IsMacOS())
        {
            return new MacFiles();
        }

        return new LinuxFiles();
    }
}
