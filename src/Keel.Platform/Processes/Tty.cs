using System.Runtime.InteropServices;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Unix;
using Keel.Platform.Systems.Windows;

namespace Keel.Platform.Processes;

/// <summary>The controlling terminal, which can be reached even when stdin and stdout are redirected.</summary>
public sealed class Tty : IDisposable
{
    // The traditional size, for a terminal that does not report its own.
    private const int DefaultColumns = 80;
    private const int DefaultRows = 24;

    private readonly ITerminal _terminal;

    private Tty(ITerminal terminal) => _terminal = terminal;

    /// <summary>The current size of the window.</summary>
    public (int Columns, int Rows) Size
    {
        get
        {
            var size = _terminal.Size;
            var isKnown = size.Columns > 0 && size.Rows > 0;
            return isKnown ? size : (DefaultColumns, DefaultRows);
        }
    }

    /// <summary>Opens the terminal, or returns null if this process has none.</summary>
    public static Tty? Open() => Host.OpenTerminal() is { } terminal ? new Tty(terminal) : null;

    /// <summary>The shell command that starts the user's text editor.</summary>
    public static string EditorOf(Variables variables)
    {
        var fallback = OperatingSystem.IsWindows() ? "notepad" : "vi";
        return variables["VISUAL"] ?? variables["EDITOR"] ?? fallback;
    }

    /// <summary>
    /// Suspends Keel, as Ctrl+Z does, and returns when the shell resumes it. On Windows it does nothing.
    /// </summary>
    public static void Suspend()
    {
        if (!OperatingSystem.IsWindows())
        {
            UnixTerminal.Suspend();
        }
    }

    /// <summary>
    /// Reports when the window is resized, and when Keel is resumed after being suspended. The callbacks may run on
    /// another thread, until the returned registrations are disposed.
    /// </summary>
    public static IDisposable[] Watch(Action onResize, Action onContinue)
    {
        if (OperatingSystem.IsWindows())
        {
            return [WindowsTerminal.WatchSize(onResize)];
        }

        var resizing = PosixSignalRegistration.Create(PosixSignal.SIGWINCH, _ => onResize());
        var continuing = PosixSignalRegistration.Create(PosixSignal.SIGCONT, signal =>
        {
            // The runtime's own handler would restore the terminal settings that it found at start-up.
            signal.Cancel = true;
            onContinue();
        });
        return [resizing, continuing];
    }

    /// <summary>Runs a command, such as the user's editor, with this terminal, and returns its exit code.</summary>
    /// <param name="command">Shell code.</param>
    /// <param name="argument">One more word for the command, which the shell does not interpret.</param>
    public static int RunInForeground(string command, string argument) =>
        Host.Processes.RunInForeground(command, argument);

    /// <summary>
    /// Switches to raw mode, where keys arrive at once and are not echoed, or back to the original settings.
    /// </summary>
    public void SetRaw(bool isRaw) => _terminal.SetRaw(isRaw);

    /// <summary>
    /// Arranges for the terminal to be restored if this process dies without disposing of this object. Settings that
    /// the user's shell has changed by then are left alone.
    /// </summary>
    /// <param name="reset">The escape sequences to write to the terminal in that case.</param>
    public void RestoreOnCrash(string reset) => _terminal.RestoreOnCrash(reset);

    public void Write(string text) => _terminal.Write(text);

    /// <summary>Ends a <see cref="Read"/> that is waiting. Any thread may call this.</summary>
    public void Wake() => _terminal.Wake();

    /// <summary>Returns the number of bytes read, which is 0 after a <see cref="Wake"/> or at the time limit.</summary>
    /// <exception cref="OperationCanceledException">The terminal has closed.</exception>
    public int Read(Span<byte> buffer, TimeSpan limit)
    {
        var milliseconds = (int)Math.Ceiling(limit.TotalMilliseconds);
        return _terminal.Read(buffer, milliseconds);
    }

    public void Dispose() => _terminal.Dispose();
}
