using Keel.Audit.Flow;

namespace Keel.Audit;

/// <summary>Keeps a failure in one file from ending an analysis of several, and records what was left out.</summary>
/// <param name="markPartial">Is given the path of each file that was analysed only in part, and the cause.</param>
internal sealed class FileGuard(AuditLog log, Action<string, PartialCause> markPartial)
{
    public void MarkPartial(string path, PartialCause cause) => markPartial(path, cause);

    public void Run(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            log.RecordSurvived(error, path);
            markPartial(path, PartialCause.FromException(error));
        }
    }
}
