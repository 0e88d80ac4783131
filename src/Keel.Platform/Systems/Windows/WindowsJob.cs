using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>A job object. No process can leave it, and Windows ends them all when Keel's handle closes, however Keel ends.</summary>
internal sealed unsafe class WindowsJob(SafeWaitHandle job, SafeProcessHandle process, int id, SafeFileHandle[] pipes)
    : IProcessTree
{
    private const int MaxListed = 1024,
        MaxNameLength = 1024,
        KilledCode = 128 + 9;

    // Were one of these collected, its handle would close, and what a command left running would end at a random moment.
    private static readonly List<WindowsJob> Lingering = [];

    public int Id => id;

    public bool MayHaveMembers => Members(hasExited: true).Count > 0;

    public static SafeWaitHandle CreateHandle()
    {
        // A program that crashes is to end, and not wait behind a dialog.
        var (job, limits) = (
            CreateJobObjectW(0, 0),
            new JobLimits { Flags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION }
        );
        return
            !job.IsInvalid
            && SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(JobLimits)) != 0
            ? job
            : throw LastError("Cannot create a job object");
    }

    public int Wait()
    {
        using var first = process;
        _ = WaitForSingleObject(first, INFINITE);
        lock (Lingering)
        {
            Lingering.Add(this);
            Lingering.RemoveAll(other => !other.MayHaveMembers);
        }

        return GetExitCodeProcess(first, out var code) != 0 ? code : -1;
    }

    /// <summary>Ending the job closes the other end, so no read is left waiting.</summary>
    public void Drain(int pipe, Action<ReadOnlySpan<byte>> onOutput, Func<bool> isAbandoned)
    {
        using var reader = pipes[pipe];
        var buffer = new byte[64 * ByteSize.KiB];
        fixed (byte* start = buffer)
        {
            while (ReadFile(reader, start, buffer.Length, out var count, 0) != 0 && !isAbandoned())
            {
                onOutput(buffer.AsSpan(0, count));
            }
        }
    }

    /// <summary>Without the host of the hidden console, which follows its last program by itself.</summary>
    public List<RunningProcess> Members(bool hasExited)
    {
        // Two counts of 32 bits, and then the ids. A list that is too short is still filled.
        var list = new long[1 + MaxListed];
        fixed (long* start = list)
        {
            _ = QueryInformationJobObject(job, JobObjectBasicProcessIdList, start, list.Length * sizeof(long), 0);
        }

        return
        [
            .. list.Skip(1)
                .Take((int)(list[0] >> 32))
                .Select(member => new RunningProcess((int)member, id, NameOf((int)member)))
                .Where(member =>
                    !member.Name.Equals("conhost.exe", StringComparison.OrdinalIgnoreCase)
                    && !(hasExited && member.Id == id)
                ),
        ];
    }

    /// <summary>Windows has no way of asking a program on another console to end.</summary>
    public void End(List<RunningProcess> members, bool byForce) => _ = TerminateJobObject(job, KilledCode);

    private static string NameOf(int id)
    {
        using var member = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id);
        var path = stackalloc char[MaxNameLength];
        var length = MaxNameLength;
        return !member.IsInvalid && QueryFullProcessImageNameW(member, 0, path, ref length) != 0
            ? Path.GetFileName(new string(path, 0, length))
            : "a process";
    }
}
