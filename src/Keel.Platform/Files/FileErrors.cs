namespace Keel.Platform.Files;

/// <summary>Recognises a failed file operation, which .NET reports with either of two unrelated exceptions.</summary>
public static class FileErrors
{
    public static bool IsFileError(this Exception error) => error is IOException or UnauthorizedAccessException;
}
