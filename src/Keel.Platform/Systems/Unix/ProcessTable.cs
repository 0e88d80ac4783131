using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Unix;

/// <summary>Reads the system's table of processes, from <c>/proc</c> on Linux and from libproc on macOS.</summary>
internal static class ProcessTable
{
    // Room for the processes that start between counting them and listing them.
    private const int SpareIds = 256;

    /// <summary>
    /// The live processes of a session. A session is wider than a process group: <c>timeout</c> and shells with job
    /// control start groups of their own, and a child whose parent has died keeps its session.
    /// </summary>
    public static List<RunningProcess> InSession(int session) =>
        OperatingSystem.IsMacOS() ? InMacSession(session) : InLinuxSession(session);

    private static List<RunningProcess> InMacSession(int session)
    {
        // Without a buffer, proc_listallpids returns the number of processes.
        var expectedCount = Math.Max(Darwin.proc_listallpids(ids: null, bytes: 0), 0);
        var ids = new int[expectedCount + SpareIds];
        var count = Darwin.proc_listallpids(ids, ids.Length * sizeof(int));

        List<RunningProcess> members = [];
        foreach (var id in ids.Take(count))
        {
            var isInSession = id > 0 && Darwin.getsid(id) == session;
            if (isInSession && DescribeMacProcess(id) is { } member)
            {
                members.Add(member);
            }
        }

        return members;
    }

    /// <summary>Describes a process, or returns null if it has ended.</summary>
    private static unsafe RunningProcess? DescribeMacProcess(int id)
    {
        Darwin.BsdInfo info = default;
        var bytesFilled = Darwin.proc_pidinfo(id, Darwin.PROC_PIDTBSDINFO, argument: 0, &info, sizeof(Darwin.BsdInfo));
        if (bytesFilled != sizeof(Darwin.BsdInfo) || info.Status == Darwin.SZOMB)
        {
            return null;
        }

        var name = Encoding.UTF8.GetString(info.Command, Darwin.MAXCOMLEN).Split('\0')[0];
        return new RunningProcess(id, info.Group, name);
    }

    private static List<RunningProcess> InLinuxSession(int session)
    {
        List<RunningProcess> members = [];
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), out var id))
            {
                continue;
            }

            if (TryReadStat(folder) is { } stat && ParseMember(id, stat, session) is { } member)
            {
                members.Add(member);
            }
        }

        return members;
    }

    /// <summary>Describes a process, or returns null if it has ended or belongs to another session.</summary>
    /// <param name="stat">A line of the form "ID (NAME) STATE PARENT GROUP SESSION ...".</param>
    private static RunningProcess? ParseMember(int id, string stat, int session)
    {
        // The name may hold any character, including spaces and parentheses.
        var nameEnd = stat.LastIndexOf(')');
        if (nameEnd <= 0)
        {
            return null;
        }

        var fields = stat[(nameEnd + ") ".Length)..].Split(' ', count: 5);
        if (fields is not [var state, _, var group, var processSession, _])
        {
            return null;
        }

        var isZombieOrDead = state is "Z" or "X";
        if (isZombieOrDead || int.Parse(processSession) != session)
        {
            return null;
        }

        var nameStart = stat.IndexOf('(') + 1;
        return new RunningProcess(id, int.Parse(group), stat[nameStart..nameEnd]);
    }

    private static string? TryReadStat(string folder)
    {
        try
        {
            return File.ReadAllText(Path.Join(folder, "stat"));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // The process ended while the table was being read.
            return null;
        }
    }
}
