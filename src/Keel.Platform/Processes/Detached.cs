using Keel.Platform.Systems;

namespace Keel.Platform.Processes;

/// <summary>A program that outlives Keel.</summary>
public static class Detached
{
    /// <param name="logFile">What it prints is added to this.</param>
    /// <returns>Its process id.</returns>
    public static int Start(ProcessSpec spec, string logFile) => Host.Processes.StartDetached(spec, logFile);

    public static bool IsRunning(int id) => Host.Processes.IsRunning(id);
}
