using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>
/// Writes the exceptions that an audit survives to Keel's log. What it writes holds no source code and no secrets,
/// since people attach the log to bug reports.
/// </summary>
/// <param name="log">Null to record nothing.</param>
public sealed class AuditLog(RotatingLog? log)
{
    public static readonly AuditLog None = new(log: null);

    /// <summary>The exception's type, and its message where that cannot quote the scanned code.</summary>
    internal static string Describe(Exception error)
    {
        var type = error.GetType().Name;
        return HasFixedMessage(error) ? $"{type}: {error.Message}" : type;
    }

    /// <param name="path">The file that was being read, written or analysed.</param>
    internal void Survived(Exception error, string path)
    {
        if (log is null)
        {
            return;
        }

        var frames = (error.StackTrace ?? "").Split('\n', StringSplitOptions.TrimEntries);
        log.Error($"audit survived an exception in {path}: {Describe(error)} {string.Join(' ', frames)}");
    }

    /// <summary>Records those of the causes that are exceptions.</summary>
    internal void Survived(IReadOnlyList<PartialCause> causes, string path)
    {
        foreach (var cause in causes)
        {
            if (cause.Error is { } error)
            {
                Survived(error, path);
            }
        }
    }

    /// <summary>
    /// Whether the message holds at most paths and the names of types. Other exceptions may quote a value, as one for a
    /// missing key does, and that value may be a name or a string of the scanned code.
    /// </summary>
    private static bool HasFixedMessage(Exception error) =>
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
