using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>A shell that waits on a pipe, and runs some code if this process dies without disposing of it, as by <c>kill -9</c> or a fault in native code.</summary>
internal sealed unsafe class Watchdog : IDisposable
{
    private int _pipe;

    /// <param name="prepare">Runs at once.</param>
    /// <param name="arguments">For both pieces of code.</param>
    public Watchdog(string prepare, string onDeath, params string[] arguments)
    {
        (var reader, _pipe) = Libc.Pipe();
        var spec = new ProcessSpec(
            [
                "/bin/sh",
                "-c",
                $"exec 2>/dev/null; {prepare}; read -r _ || {{ {onDeath}; }}",
                "keel-watchdog",
                .. arguments,
            ],
            "/",
            new Dictionary<string, string> { ["PATH"] = "/usr/bin:/bin" }
        );
        _ = new ChildProcess(spec with { InputFile = new SafeFileHandle(reader, ownsHandle: true) }, _ => { });
    }

    public void Dispose()
    {
        var line = (byte)'\n';
        if (Interlocked.Exchange(ref _pipe, -1) is >= 0 and var pipe)
        {
            _ = (int)Libc.write(pipe, &line, 1) | Libc.close(pipe);
        }
    }
}
