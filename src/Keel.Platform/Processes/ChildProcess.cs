using Keel.Platform.Files;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Unix;

namespace Keel.Platform.Processes;

public readonly record struct RunningProcess(int Id, int Group, string Name);

/// <summary>A program and everything that it starts, with its output drained as it comes.</summary>
public sealed class ChildProcess
{
    internal const int PollMilliseconds = 250;

    private const int ThreadStackBytes = 256 * ByteSize.KiB;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<int> _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IProcessTree _tree;
    private volatile bool _abandoned;
    private int _open;

    /// <param name="onOutput">Called on a thread of its own. It must not throw.</param>
    /// <param name="onError">Null to have errors among the output.</param>
    public ChildProcess(
        ProcessSpec spec,
        Action<ReadOnlySpan<byte>> onOutput,
        Action<ReadOnlySpan<byte>>? onError = null
    )
    {
        _tree = Host.Processes.Start(spec, partsErrors: onError is not null);
        Action<ReadOnlySpan<byte>>[] readers = onError is null ? [onOutput] : [onOutput, onError];
        _open = readers.Length;
        foreach (var (pipe, reader) in readers.Index())
        {
            new Thread(() => Drain(pipe, reader), ThreadStackBytes) { IsBackground = true }.Start();
        }

        new Thread(() => _exit.SetResult(_tree.Wait()), ThreadStackBytes) { IsBackground = true }.Start();
    }

    /// <summary>On Unix, also the id of its process group and session.</summary>
    public int Id => _tree.Id;

    /// <summary>The exit code of the first process, or 128 plus the signal that ended it.</summary>
    public Task<int> Exit => _exit.Task;

    /// <summary>Completes when every process has closed the output, which a background child can delay past <see cref="Exit"/>.</summary>
    public Task Drained => _drained.Task;

    /// <summary>A cheap test that misses children who have both left the process group and closed the output.</summary>
    public bool MayHaveSurvivors => !Drained.IsCompleted || _tree.MayHaveMembers;

    /// <summary>
    /// If Keel's parent left SIGCHLD ignored, the kernel would discard every exit code.
    /// Call this before .NET installs its own signal handlers.
    /// </summary>
    public static void KeepExitCodes() => _ = OperatingSystem.IsWindows() ? 0 : Libc.signal(Libc.SIGCHLD, 0);

    /// <summary>Asks every process of the session to end, and kills what remains after two seconds.</summary>
    public async Task EndAsync()
    {
        foreach (var byForce in (bool[])[false, true])
        {
            var giveUp = Environment.TickCount64 + Grace.TotalMilliseconds;
            var remaining = End(byForce);
            while (remaining && Environment.TickCount64 < giveUp)
            {
                await Task.Delay(10);

                // Killing again catches whatever was forked in between; a second SIGTERM could cut a clean-up short.
                remaining = byForce ? End(byForce) : Members().Count > 0;
            }
        }

        // A daemon that has moved to a session of its own may hold the pipe for ever.
        await Task.WhenAny(Drained, Task.Delay(PollMilliseconds));
        _abandoned = true;
        await Task.WhenAny(Drained, Task.Delay(Grace));
    }

    public List<RunningProcess> Members() => _tree.Members(Exit.IsCompleted);

    private bool End(bool byForce)
    {
        var members = Members();
        _tree.End(members, byForce);
        return members.Count > 0;
    }

    private void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput)
    {
        _tree.Drain(pipe, onOutput, () => _abandoned);
        if (Interlocked.Decrement(ref _open) == 0)
        {
            _drained.SetResult();
        }
    }
}
