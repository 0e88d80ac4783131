namespace Keel.Cli;

internal static class ExitCode
{
    public const int Success = 0,
        Failed = 1,
        Usage = 2,
        Interrupted = 130;
}
