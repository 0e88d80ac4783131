namespace Keel.Platform.Files;

/// <summary>
/// A log file that all running instances of Keel append to. When the file is full, it is renamed to <c>NAME.1</c>, and
/// the previous <c>NAME.1</c> becomes <c>NAME.2</c>. An appended record is not lost if the process is killed.
/// </summary>
/// <param name="onFailure">Receives a message when a write fails. Later records are then dropped.</param>
public sealed class RotatingFile(string path, Action<string> onFailure)
{
    /// <summary>The size above which the file is rotated. It keeps the three files to about 15 MiB.</summary>
    public const int MaxFileBytes = 5 * ByteSize.MiB;

    private bool _hasFailed;

    /// <summary>The files of the log that exist, oldest first.</summary>
    public IEnumerable<string> Parts => new[] { OldestPath, PreviousPath, path }.Where(File.Exists);

    private string PreviousPath => $"{path}.1";

    private string OldestPath => $"{path}.2";

    /// <summary>Appends a record, and rotates the file if that fills it.</summary>
    public void Append(ReadOnlySpan<byte> record)
    {
        if (_hasFailed)
        {
            return;
        }

        try
        {
            PrivateFolder.Create(Path.GetDirectoryName(path)!);
            using var file = new AppendOnlyFile(path);
            file.Append(record);
            if (file.Length > MaxFileBytes)
            {
                Rotate(file);
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            // A log that cannot be written is no reason to stop the work.
            _hasFailed = true;
            onFailure($"Logging is off for this run: {error.Message}");
        }
    }

    private void Rotate(AppendOnlyFile fullFile)
    {
        // Another instance may be rotating the file, or may just have done so. In the second case, the path already
        // names a new, small file.
        if (!fullFile.TryLock() || FileStatus.Of(path).Size <= MaxFileBytes)
        {
            return;
        }

        if (File.Exists(PreviousPath))
        {
            File.Move(PreviousPath, OldestPath, overwrite: true);
        }

        File.Move(path, PreviousPath, overwrite: true);
    }
}
