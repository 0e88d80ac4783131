using System.Text;
using Keel.Platform.Text;

namespace Keel.Platform.Files;

/// <summary>The diagnostic log, <c>keel.log</c>.</summary>
public sealed class RotatingLog(string folder, TimeProvider time, Action<string> onFailure)
{
    private const int MaxLineLength = 2000;

    private readonly RotatingFile _file = new(Path.Join(folder, "keel.log"), onFailure);

    public void Info(string message) => Write('I', message);

    public void Error(string message) => Write('E', message);

    private void Write(char level, string message) =>
        _file.Append(
            Encoding.UTF8.GetBytes(
                $"[{level} {time.GetUtcNow():yyyy-MM-dd HH:mm:ss}Z pid={Environment.ProcessId}] {SafeText.OneLine(message, MaxLineLength)}\n"
            )
        );
}
