using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// A job object that contains a program and all of its descendants. No process can leave it, and Windows ends them all
/// when Keel's handle closes, however Keel ends.
/// </summary>
/// <param name="process">The first process.</param>
/// <param name="id">The id of the first process.</param>
/// <param name="pipes">The handles from which to read the output and the errors.</param>
internal sealed unsafe class WindowsJob(SafeWaitHandle job, SafeProcessHandle process, int id, SafeFileHandle[] pipes)
    : IProcessTree
{
    // These limit only what is reported. Ending the job ends every process, whether or not it was listed.
    private const int MaxListedProcesses = 1024;
    private const int MaxProgramPathLength = 1024;

    // The capacity of the pipes, so that one read can empty a pipe.
    private const int BufferBytes = 64 * ByteSize.KiB;

    // The exit code that SIGKILL gives on Unix.
    private const int KilledExitCode = IProcessTree.SignalExitCodeBase + 9;

    // Keeps each job alive while processes remain in it. If the garbage collector closed its handle, whatever a command
    // left running would end at a random moment.
    private static readonly List<WindowsJob> JobsWithSurvivors = [];

    public int Id => id;

    public bool MayHaveMembers => Members(hasExited: true).Count > 0;

    /// <summary>Creates an empty job object, for a process to be started in.</summary>
    public static SafeWaitHandle CreateHandle()
    {
        // With DIE_ON_UNHANDLED_EXCEPTION, a program that crashes exits at once instead of showing an error dialog.
        var limits = new JobLimits
        {
            Flags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
        };
        var handle = CreateJobObjectW(security: 0, name: 0);
        var isReady =
            !handle.IsInvalid
            && SetInformationJobObject(handle, JobObjectExtendedLimitInformation, &limits, sizeof(JobLimits));
        if (!isReady)
        {
            throw LastError("Cannot create a job object");
        }

        return handle;
    }

    public int Wait()
    {
        using var firstProcess = process;
        _ = WaitForSingleObject(firstProcess, INFINITE);
        lock (JobsWithSurvivors)
        {
            JobsWithSurvivors.Add(this);
            JobsWithSurvivors.RemoveAll(other => !other.MayHaveMembers);
        }

        return GetExitCodeProcess(firstProcess, out var code) ? code : IProcessTree.UnknownExitCode;
    }

    /// <remarks>A read needs no time limit, because ending the job closes the other end of the pipe.</remarks>
    public void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned)
    {
        using var reader = pipes[pipe];
        var buffer = new byte[BufferBytes];
        while (TryRead(reader, buffer, out var count) && !isAbandoned())
        {
            onOutput(buffer.AsSpan(0, count));
        }
    }

    public List<RunningProcess> Members(bool hasExited)
    {
        List<RunningProcess> members = [];
        foreach (var memberId in ProcessIds())
        {
            var name = NameOf(memberId);

            // conhost.exe hosts the hidden console, and exits by itself after the last program that uses the console.
            var isConsoleHost = name.Equals("conhost.exe", StringComparison.OrdinalIgnoreCase);
            var isExitedFirstProcess = hasExited && memberId == id;
            if (!isConsoleHost && !isExitedFirstProcess)
            {
                members.Add(new RunningProcess(memberId, Group: id, name));
            }
        }

        return members;
    }

    /// <remarks>This always kills, because Windows has no way of asking a program on another console to end.</remarks>
    public void End(List<RunningProcess> members, bool byForce) => TerminateJobObject(job, KilledExitCode);

    private static string NameOf(int processId)
    {
        using var member = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, inherits: false, processId);
        var path = stackalloc char[MaxProgramPathLength];
        var length = MaxProgramPathLength;
        if (member.IsInvalid || !QueryFullProcessImageNameW(member, flags: 0, path, ref length))
        {
            return "a process";
        }

        return Path.GetFileName(new string(path, 0, length));
    }

    private IEnumerable<int> ProcessIds()
    {
        // A JOBOBJECT_BASIC_PROCESS_ID_LIST has two counts of 32 bits, and then ids of 64 bits.
        var list = new long[1 + MaxListedProcesses];
        fixed (long* start = list)
        {
            // The call fails if the list is too short, but still fills it.
            QueryInformationJobObject(job, JobObjectBasicProcessIdList, start, list.Length * sizeof(long), returned: 0);
        }

        // The second count, in the upper half of the first long, is the number of ids in the list.
        var listedCount = (int)(list[0] >> 32);
        return list.Skip(1).Take(listedCount).Select(processId => (int)processId);
    }
}
