using System.Runtime.InteropServices;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Processes;

/// <summary>The controlling terminal, whatever stdin and stdout are.</summary>
public sealed class Tty : IDisposable
{
    private readonly ITerminal _terminal;

    private Tty(ITerminal terminal) => _terminal = terminal;

    public (int Columns, int Rows) Size => _terminal.Size is (> 0, > 0) size ? size : (80, 24);

    /// <summary>Null if this process has none.</summary>
    public static Tty? Open() => Host.OpenTerminal() is { } terminal ? new Tty(terminal) : null;

    public static string EditorOf(Variables variables) =>
        variables["VISUAL"] ?? variables["EDITOR"] ?? (OperatingSystem.IsWindows() ? "notepad" : "vi");

    /// <summary>Stops the job, as Ctrl+Z does, and returns when it is continued. Windows has no such thing.</summary>
    public static void Suspend()
    {
        if (!OperatingSystem.IsWindows())
        {
            UnixTerminal.Suspend();
        }
    }

    /// <summary>The callbacks may run on another thread, until what is returned is disposed.</summary>
    public static IDisposable[] Watch(Action onResize, Action onContinue) =>
        OperatingSystem.IsWindows()
            ? [WindowsTerminal.Watch(onResize)]
            :
            [
                PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => onResize()),
                PosixSignalRegistration.Create(PosixSignal.SIGCONT, signal =>
                {
                    // Or the runtime would put back the settings that it found at start-up.
                    signal.Cancel = true;
                    onContinue();
                }),
            ];

    public void SetRaw(bool isRaw) => _terminal.SetRaw(isRaw);

    /// <summary>Has the terminal put right if this process dies without a word. Settings that the user's shell has changed by then are left alone.</summary>
    /// <param name="reset">Is written to the terminal.</param>
    public void Guard(string reset) => _terminal.Guard(reset);

    public void Write(string text) => _terminal.Write(text);

    /// <summary>Ends a <see cref="Read"/> that waits. May be called from any thread.</summary>
    public void Wake() => _terminal.Wake();

    /// <summary>The number of bytes read, which is 0 after a wake or the time limit.</summary>
    /// <exception cref="OperationCanceledException">The terminal has gone.</exception>
    public int Read(Span<byte> buffer, TimeSpan limit) =>
        _terminal.Read(buffer, (int)Math.Ceiling(limit.TotalMilliseconds));

    /// <summary>Runs a shell command in the foreground with this terminal, such as the user's editor.</summary>
    public static int RunInForeground(string command, string argument) =>
        Host.Processes.RunInForeground(command, argument);

    public void Dispose() => _terminal.Dispose();
}
