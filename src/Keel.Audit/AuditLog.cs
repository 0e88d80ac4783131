using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>
/// Logs the exceptions that an audit catches and continues after. The entries contain no source code and no secrets,
/// since people attach the log to bug reports.
/// </summary>
/// <param name="log">Null to record nothing.</param>
public sealed class AuditLog(RotatingLog? log)
{
    public static readonly AuditLog None = new(log: null);

    /// <summary>
    /// Returns the exception's type, and also its message if the message cannot quote the scanned code.
    /// </summary>
    internal static string Describe(Exception error)
    {
        var type = error.GetType().Name;
        return HasSafeMessage(error) ? $"{type}: {error.Message}" : type;
    }

    /// <param name="path">The file that was being read, written or analysed.</param>
    internal void RecordSurvived(Exception error, string path)
    {
        if (log is null)
        {
            return;
        }

        var frames = (error.StackTrace ?? "").Split('\n', StringSplitOptions.TrimEntries);
        log.Error($"audit survived an exception in {path}: {Describe(error)} {string.Join(' ', frames)}");
    }

    /// <summary>Logs the exceptions among the reasons why a file was only partly analysed.</summary>
    internal void RecordSurvived(IReadOnlyList<PartialCause> causes, string path)
    {
        foreach (var cause in causes)
        {
            if (cause.Error is { } error)
            {
                RecordSurvived(error, path);
            }
        }
    }

    /// <summary>
    /// Whether the exception's message contains nothing more sensitive than paths and type names. Other exceptions,
    /// such as KeyNotFoundException, may quote a value, which could be a name or a string from the scanned code.
    /// </summary>
    private static bool HasSafeMessage(Exception error) =>
        error
            is TimeoutException
                or NullReferenceException
                or IndexOutOfRangeException
                or InvalidCastException
                or InvalidOperationException
                or NotSupportedException
                or ArithmeticException
                or InsufficientExecutionStackException
                or IOException
                or UnauthorizedAccessException;
}
