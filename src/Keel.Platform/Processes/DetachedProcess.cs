using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>Starts programs that outlive Keel.</summary>
public static class DetachedProcess
{
    /// <summary>Starts a program, and returns its process id.</summary>
    /// <param name="logFile">The file that its output and errors are appended to.</param>
    public static int Start(ProcessSpec spec, string logFile) => Host.Processes.StartDetached(spec, logFile);

    /// <summary>Whether a process with this id is running.</summary>
    public static bool IsRunning(int id) => Host.Processes.IsRunning(id);
}
