using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// Runs some shell code if this process dies without cleaning up, as after <c>kill -9</c> or a fault in native code.
/// </summary>
/// <remarks>
/// A shell waits to read a line from a pipe. Disposing of the watchdog writes a line, and the shell exits. If this
/// process dies first, the system closes the pipe, the read fails, and the shell runs the code.
/// </remarks>
internal sealed class Watchdog : IDisposable
{
    private const int Closed = -1;

    private int _pipeWriter;

    /// <param name="prepare">Shell code that runs at once.</param>
    /// <param name="onDeath">Shell code that runs if this process dies.</param>
    /// <param name="arguments">The values of <c>$1</c>, <c>$2</c> and so on, in both pieces of code.</param>
    public Watchdog(string prepare, string onDeath, params string[] arguments)
    {
        var pipe = Libc.Pipe();
        _pipeWriter = pipe.Writer;

        var script = $"exec 2>/dev/null; {prepare}; read -r _ || {{ {onDeath}; }}";
        string[] command = ["/bin/sh", "-c", script, "keel-watchdog", .. arguments];
        var environment = new Dictionary<string, string> { ["PATH"] = "/usr/bin:/bin" };
        var spec = new ProcessSpec(command, WorkingFolder: "/", environment)
        {
            InputFile = new SafeFileHandle(pipe.Reader, ownsHandle: true),
        };

        // The ChildProcess need not be stored, because its own thread collects the shell's exit code.
        _ = new ChildProcess(spec, onOutput: _ => { });
    }

    public void Dispose()
    {
        var writer = Interlocked.Exchange(ref _pipeWriter, Closed);
        if (writer != Closed)
        {
            Libc.Write(writer, "\n"u8);
            Libc.Close(writer);
        }
    }
}
