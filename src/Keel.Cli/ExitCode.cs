namespace Keel.Cli;

/// <summary>The exit codes that all commands share.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The run failed, or an audit's gate found something.</summary>
    public const int Failed = 1;

    /// <summary>The command line or the configuration is wrong.</summary>
    public const int Usage = 2;

    /// <summary>What a shell reports for a program that SIGINT ended: 128 plus the signal's number.</summary>
    public const int Interrupted = 130;
}
