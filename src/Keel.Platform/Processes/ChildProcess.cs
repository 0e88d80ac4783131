using Keel.Platform.Files;

namespace Keel.Platform.Processes;

/// <summary>A program and everything that it starts, with its output drained as it comes.</summary>
public sealed class ChildProcess
{
    private const int ThreadStackBytes = 256 * ByteSize.KiB;
    private const int PollMilliseconds = 250;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<int> _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _abandoned;
    private int _open;

    /// <param name="onOutput">Called on a thread of its own. It must not throw.</param>
    /// <param name="onError">Null to have errors among the output.</param>
    public ChildProcess(ProcessSpec spec, Action<ReadOnlySpan<byte>> onOutput, Action<ReadOnlySpan<byte>>? onError = null)
    {
        (Id, var outputs) = spec.Spawn(partsErrors: onError is not null);
        _open = outputs.Length;
        foreach (var (index, output) in outputs.Index())
        {
            new Thread(() => Drain(output, index == 0 ? onOutput : onError!), ThreadStackBytes) { IsBackground = true }.Start();
        }

        new Thread(Reap, ThreadStackBytes) { IsBackground = true }.Start();
    }

    /// <summary>Also the id of its process group and session.</summary>
    public int Id { get; }

    /// <summary>The exit code of the first process, or 128 plus the signal that ended it.</summary>
    public Task<int> Exit => _exit.Task;

    /// <summary>Completes when every process has closed the output, which a background child can delay past <see cref="Exit"/>.</summary>
    public Task Drained => _drained.Task;

    /// <summary>A cheap test that misses children who have both left the process group and closed the output.</summary>
    public bool MayHaveSurvivors => !Drained.IsCompleted || Libc.kill(-Id, 0) == 0;

    /// <summary>
    /// If Keel's parent left SIGCHLD ignored, the kernel would discard every exit code.
    /// Call this before .NET installs its own signal handlers.
    /// </summary>
    public static void KeepExitCodes() => Libc.signal(Libc.SIGCHLD, 0);

    /// <summary>Asks every process of the session to end, and kills what remains after two seconds.</summary>
    public async Task EndAsync()
    {
        foreach (var signal in (int[])[Libc.SIGTERM, Libc.SIGKILL])
        {
            var giveUp = Environment.TickCount64 + Grace.TotalMilliseconds;
            var remaining = Signal(signal);
            while (remaining && Environment.TickCount64 < giveUp)
            {
                await Task.Delay(10);

                // Killing again catches whatever was forked in between; a second SIGTERM could cut a clean-up short.
                remaining = Signal(signal == Libc.SIGKILL ? signal : 0);
            }
        }

        // A daemon that has moved to a session of its own may hold the pipe for ever.
        await Task.WhenAny(Drained, Task.Delay(PollMilliseconds));
        _abandoned = true;
        await Task.WhenAny(Drained, Task.Delay(Grace));
    }

    /// <summary>Once the first process is gone, a process with its id is a stranger that the kernel gave the number to.</summary>
    public List<RunningProcess> Members()
    {
        var hadExited = Exit.IsCompleted;
        var members = ProcessTable.InSession(Id);
        return hadExited && members.Exists(member => member.Id == Id) ? [] : members;
    }

    private bool Signal(int signal)
    {
        var members = Members();
        foreach (var group in members.Select(member => member.Group).Distinct())
        {
            _ = Libc.kill(-group, signal);
        }

        return members.Count > 0;
    }

    private unsafe void Reap()
    {
        int status, result;
        do
        {
            result = Libc.waitpid(Id, &status, 0);
        }
        while (Libc.WasInterrupted(result));

        var signal = status & 0x7F;
        _exit.SetResult(result < 0 ? -1 : signal == 0 ? (status >> 8) & 0xFF : 128 + signal);
    }

    [System.Runtime.CompilerServices.SkipLocalsInit]
    private unsafe void Drain(int fd, Action<ReadOnlySpan<byte>> onOutput)
    {
        const int BufferBytes = 64 * ByteSize.KiB;
        var buffer = stackalloc byte[BufferBytes];
        var wanted = new Libc.PollFd { Fd = fd, Events = Libc.POLLIN };
        while (!_abandoned)
        {
            if (Libc.poll(&wanted, 1, PollMilliseconds) <= 0)
            {
                continue;
            }

            var count = Libc.read(fd, buffer, BufferBytes);
            if (count > 0)
            {
                onOutput(new ReadOnlySpan<byte>(buffer, (int)count));
            }
            else if (!Libc.WasInterrupted(count))
            {
                break;
            }
        }

        _ = Libc.close(fd);
        if (Interlocked.Decrement(ref _open) == 0)
        {
            _drained.SetResult();
        }
    }
}
