using Keel.Platform;
using Keel.Platform.Files;

namespace Keel.Remote;

/// <summary>What a client is told when its request cannot be met. The statuses are HTTP's on every surface.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    public string Code =>
        status switch
        {
            400 => "bad_request",
            401 => "unauthorized",
            403 => "forbidden",
            404 => "not_found",
            405 => "wrong_method",
            409 => "busy",
            410 => "events_gone",
            413 => "too_large",
            415 => "not_json",
            429 => "too_many",
            _ => "failed",
        };

    /// <summary>No fault in one request ends a process that serves others.</summary>
    public static RefusalException From(Exception error) =>
        error switch
        {
            RefusalException refusal => refusal,
            UsageException => new(400, error.Message),
            OperationCanceledException => new(500, "It was interrupted."),
            _ when error.IsFileError() => new(500, error.Message),
            _ => new(500, $"This is a fault in Keel {Product.Version}. Please report it with the text below.\n{error}"),
        };
}
