namespace Keel.Platform.Files;

/// <summary>A log that all running instances append to, with two older files beside it. A record that was appended survives a kill.</summary>
public sealed class RotatingFile(string path, Action<string> onFailure)
{
    public const int MaxFileBytes = 5 * ByteSize.MiB;

    private bool _failed;

    /// <summary>The files that exist, oldest first.</summary>
    public IEnumerable<string> Parts => new[] { $"{path}.2", $"{path}.1", path }.Where(File.Exists);

    public void Append(ReadOnlySpan<byte> record)
    {
        if (_failed)
        {
            return;
        }

        try
        {
            PrivateFolder.Create(Path.GetDirectoryName(path)!);
            using var file = new AppendOnlyFile(path);
            file.Append(record);

            // The second look at the size tells whether another instance has just rotated.
            if (file.Length > MaxFileBytes && file.TryLock() && FileStatus.Of(path).Size > MaxFileBytes)
            {
                Rotate();
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            // A log that cannot be written is no reason to stop the work.
            _failed = true;
            onFailure($"Logging is off for this run: {error.Message}");
        }
    }

    private void Rotate()
    {
        if (File.Exists($"{path}.1"))
        {
            File.Move($"{path}.1", $"{path}.2", overwrite: true);
        }

        File.Move(path, $"{path}.1", overwrite: true);
    }
}
