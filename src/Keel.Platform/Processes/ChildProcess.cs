using Keel.Platform.Files;
using Keel.Platform.Systems;
using Keel.Platform.Systems.Unix;

namespace Keel.Platform.Processes;

/// <summary>A live process that belongs to a <see cref="ChildProcess"/>.</summary>
/// <param name="Group">The id of its process group. On Windows it is the id of the process that Keel started.</param>
public readonly record struct RunningProcess(int Id, int Group, string Name);

/// <summary>
/// A running program and all of its descendants. The process that Keel starts is called the first process. One thread
/// waits for it to exit, and each output pipe has a thread that passes the output to a callback as it arrives.
/// </summary>
public sealed class ChildProcess
{
    /// <summary>How often a thread that reads an idle pipe checks whether it should stop reading.</summary>
    internal const int PollMilliseconds = 250;

    // These threads do little, so they need far less than the default stack.
    private const int ThreadStackBytes = 256 * ByteSize.KiB;

    // Most programs end at once when they are signalled, so the interval between checks is short.
    private const int EndPollMilliseconds = 10;

    // Time for a program to clean up, without keeping the user waiting for long.
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<int> _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IProcessTree _tree;

    // Tells the threads that read the pipes to stop, even if the pipes are still open.
    private volatile bool _isAbandoned;
    private int _openPipes;

    /// <summary>Starts the program.</summary>
    /// <param name="onOutput">Receives the output, on a thread of its own. It must not throw.</param>
    /// <param name="onError">Like <paramref name="onOutput"/>, for stderr. Null merges the two streams.</param>
    /// <exception cref="IOException">The program cannot be started.</exception>
    public ChildProcess(
        ProcessSpec spec,
        Action<ReadOnlySpan<byte>> onOutput,
        Action<ReadOnlySpan<byte>>? onError = null
    )
    {
        _tree = Host.Processes.Start(spec, separateErrors: onError is not null);
        _openPipes = onError is null ? 1 : 2;
        StartThread(() => Drain(IProcessTree.OutputPipe, onOutput));
        if (onError is not null)
        {
            StartThread(() => Drain(IProcessTree.ErrorPipe, onError));
        }

        StartThread(() => _exit.SetResult(_tree.Wait()));
    }

    /// <summary>The id of the first process. On Unix it is also the id of its process group and session.</summary>
    public int Id => _tree.Id;

    /// <summary>The exit code of the first process, or 128 plus the signal that ended it.</summary>
    public Task<int> Exit => _exit.Task;

    /// <summary>
    /// Completes when every process has closed the output. A child in the background can delay this past
    /// <see cref="Exit"/>.
    /// </summary>
    public Task Drained => _drained.Task;

    /// <summary>
    /// Whether any process may still be running. This check is cheap, but misses a child that has both left the process
    /// group and closed the output.
    /// </summary>
    public bool MayHaveSurvivors => !Drained.IsCompleted || _tree.MayHaveMembers;

    /// <summary>
    /// Restores the default handling of SIGCHLD. If Keel's parent left it ignored, the kernel would discard every exit
    /// code. Call this before .NET installs its own signal handlers.
    /// </summary>
    public static void KeepExitCodes()
    {
        if (!OperatingSystem.IsWindows())
        {
            Libc.signal(Libc.SIGCHLD, Libc.SIG_DFL);
        }
    }

    /// <summary>Asks every process to end, and kills those that remain after two seconds.</summary>
    public async Task EndAsync()
    {
        await EndMembersAsync(byForce: false);
        await EndMembersAsync(byForce: true);

        // A daemon that has moved to a session of its own may hold the pipe open for ever. So wait briefly for the
        // remaining output, and then tell the reading threads to stop.
        await Task.WhenAny(Drained, Task.Delay(PollMilliseconds));
        _isAbandoned = true;
        await Task.WhenAny(Drained, Task.Delay(GracePeriod));
    }

    /// <summary>The processes that are still running.</summary>
    public List<RunningProcess> Members() => _tree.Members(hasExited: Exit.IsCompleted);

    private static void StartThread(ThreadStart work)
    {
        var thread = new Thread(work, ThreadStackBytes) { IsBackground = true };
        thread.Start();
    }

    /// <summary>Signals the processes, and waits until they are gone or the grace period is over.</summary>
    private async Task EndMembersAsync(bool byForce)
    {
        var deadline = Environment.TickCount64 + GracePeriod.TotalMilliseconds;
        var members = Members();
        _tree.End(members, byForce);
        while (members.Count > 0 && Environment.TickCount64 < deadline)
        {
            await Task.Delay(EndPollMilliseconds);
            members = Members();

            // Killing again catches whatever was forked meanwhile. A second SIGTERM could cut a clean-up short.
            if (byForce)
            {
                _tree.End(members, byForce);
            }
        }
    }

    private void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput)
    {
        _tree.Drain(pipe, onOutput, () => _isAbandoned);
        if (Interlocked.Decrement(ref _openPipes) == 0)
        {
            _drained.SetResult();
        }
    }
}
