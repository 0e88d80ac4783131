namespace Keel.Platform.Files;

public static class FileErrors
{
    /// <summary>.NET reports a failed file operation with either of two unrelated types.</summary>
    public static bool IsFileError(this Exception error) => error is IOException or UnauthorizedAccessException;
}
