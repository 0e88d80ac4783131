using System.Text;
using Keel.Platform.Text;

namespace Keel.Platform.Files;

/// <summary>The diagnostic log, shared by all running instances: <c>keel.log</c> and two older files.</summary>
public sealed class RotatingLog(string folder, TimeProvider time, Action<string> onFailure)
{
    public const int MaxFileBytes = 5 * ByteSize.MiB;
    private const int MaxLineLength = 2000;

    private readonly string _path = Path.Join(folder, "keel.log");
    private bool _failed;

    public void Info(string message) => Write('I', message);

    public void Error(string message) => Write('E', message);

    private void Write(char level, string message)
    {
        if (_failed)
        {
            return;
        }

        try
        {
            PrivateFolder.Create(folder);
            using var file = new AppendOnlyFile(_path);
            var text = SafeText.OneLine(message, MaxLineLength);
            file.Append(Encoding.UTF8.GetBytes($"[{level} {time.GetUtcNow():yyyy-MM-dd HH:mm:ss}Z pid={Environment.ProcessId}] {text}\n"));

            // The second look at the size tells whether another instance has just rotated.
            if (file.Length > MaxFileBytes && file.TryLock() && FileStatus.Of(_path).Size > MaxFileBytes)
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
        if (File.Exists($"{_path}.1"))
        {
            File.Move($"{_path}.1", $"{_path}.2", overwrite: true);
        }

        File.Move(_path, $"{_path}.1", overwrite: true);
    }
}
