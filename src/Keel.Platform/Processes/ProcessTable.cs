using Keel.Platform.Files;

namespace Keel.Platform.Processes;

public readonly record struct RunningProcess(int Id, int Group, string Name);

internal static class ProcessTable
{
    /// <summary>
    /// The live processes of a session. A session is wider than a process group: <c>timeout</c> and shells with job
    /// control start groups of their own, and a child whose parent has died keeps its session.
    /// </summary>
    public static List<RunningProcess> InSession(int session)
    {
        List<RunningProcess> members = [];
        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            // The format is "pid (name) state parent group session ...", and a name may hold any character.
            if (int.TryParse(Path.GetFileName(folder), out var id) && ReadStat(folder) is { } stat
                && stat.LastIndexOf(')') is > 0 and var nameEnd
                && stat[(nameEnd + 2)..].Split(' ', 5) is [not ("Z" or "X"), _, var group, var owner, _] && int.Parse(owner) == session)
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
