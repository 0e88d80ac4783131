namespace Keel.Platform.Processes;

/// <summary>A program that outlives Keel.</summary>
public static class Detached
{
    /// <param name="logFile">What it prints is added to this.</param>
    /// <returns>Its process id.</returns>
    public static int Start(ProcessSpec spec, string logFile) => new ChildProcess(spec with { Command = ["/bin/sh", "-c", "exec \"$@\" >>\"$0\" 2>&1", logFile, .. spec.Command] }, _ => { }).Id;

    public static bool IsRunning(int id) => Libc.kill(id, 0) == 0;
}
