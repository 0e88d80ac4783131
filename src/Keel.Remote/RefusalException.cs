using Keel.Platform;
using Keel.Platform.Files;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote;

/// <summary>Tells a client why its request cannot be met. Every surface uses HTTP's statuses for the reasons.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    /// <summary>The status as a word, which clients get in the <c>code</c> member of an error.</summary>
    public string Code =>
        status switch
        {
            StatusCodes.Status400BadRequest => "bad_request",
            StatusCodes.Status401Unauthorized => "unauthorized",
            StatusCodes.Status403Forbidden => "forbidden",
            StatusCodes.Status404NotFound => "not_found",
            StatusCodes.Status405MethodNotAllowed => "wrong_method",
            StatusCodes.Status409Conflict => "busy",
            StatusCodes.Status410Gone => "events_gone",
            StatusCodes.Status413PayloadTooLarge => "too_large",
            StatusCodes.Status415UnsupportedMediaType => "not_json",
            StatusCodes.Status429TooManyRequests => "too_many",
            _ => "failed",
        };

    public static RefusalException BadRequest(string message) => new(StatusCodes.Status400BadRequest, message);

    public static RefusalException Forbidden(string message) => new(StatusCodes.Status403Forbidden, message);

    public static RefusalException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    public static RefusalException Busy(string message) => new(StatusCodes.Status409Conflict, message);

    public static RefusalException TooMany(string message) => new(StatusCodes.Status429TooManyRequests, message);

    /// <summary>
    /// Turns any exception into a refusal, so that a fault in one request never ends a process that serves others.
    /// </summary>
    public static RefusalException From(Exception error) =>
        error switch
        {
            RefusalException refusal => refusal,
            UsageException => BadRequest(error.Message),
            OperationCanceledException => Failed("It was interrupted."),
            _ when error.IsFileError() => Failed(error.Message),
            _ => Failed($"This is a fault in Keel {Product.Version}. Please report it with the text below.\n{error}"),
        };

    private static RefusalException Failed(string message) => new(StatusCodes.Status500InternalServerError, message);
}
