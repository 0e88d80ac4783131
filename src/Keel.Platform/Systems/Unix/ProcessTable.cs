using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Systems.Unix;

internal static class ProcessTable
{
    /// <summary>
    /// The live processes of a session. A session is wider than a process group: <c>timeout</c> and shells with job
    /// control start groups of their own, and a child whose parent has died keeps its session.
    /// </summary>
    public static List<RunningProcess> InSession(int session) =>
        OperatingSystem.IsMacOS() ? OfMac(session) : OfLinux(session);

    private static unsafe List<RunningProcess> OfMac(int session)
    {
        // Asked without a buffer it gives the count, which may have grown by the second call.
        var ids = new int[Math.Max(Darwin.proc_listallpids(null, 0), 0) + 256];
        List<RunningProcess> members = [];
        foreach (
            var id in ids.Take(Darwin.proc_listallpids(ids, ids.Length * sizeof(int)))
                .Where(id => id > 0 && Darwin.getsid(id) == session)
        )
        {
            Darwin.BsdInfo info = default;
            if (
                Darwin.proc_pidinfo(id, Darwin.PROC_PIDTBSDINFO, 0, &info, sizeof(Darwin.BsdInfo))
                    == sizeof(Darwin.BsdInfo)
                && info.Status != Darwin.SZOMB
            )
            {
                members.Add(
                    new RunningProcess(
                        id,
                        info.Group,
                        System.Text.Encoding.UTF8.GetString(info.Command, Darwin.MAXCOMLEN).Split('\0')[0]
                    )
                );
            }
        }

        return members;
    }

    private static List<RunningProcess> OfLinux(int session)
    {
        List<RunningProcess> members = [];
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            // The format is "pid (name) state parent group session ...", and a name may hold any character.
            if (
                int.TryParse(Path.GetFileName(folder), out var id)
                && ReadStat(folder) is { } stat
                && stat.LastIndexOf(')') is > 0 and var nameEnd
                && stat[(nameEnd + 2)..].Split(' ', 5) is [not ("Z" or "X"), _, var group, var owner, _]
                && int.Parse(owner) == session
            )
            {
                members.Add(new RunningProcess(id, int.Parse(group), stat[(stat.IndexOf('(') + 1)..nameEnd]));
            }
        }

        return members;
    }

    private static string? ReadStat(string folder)
    {
        try
        {
            return File.ReadAllText(Path.Join(folder, "stat"));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // It ended while the table was being read.
            return null;
        }
    }
}
