using System.Text;
using Keel.Platform.Text;

namespace Keel.Platform.Files;

/// <summary>Writes the diagnostic log, <c>keel.log</c>, with one line for each message.</summary>
public sealed class RotatingLog(string folder, TimeProvider time, Action<string> onFailure)
{
    // A message may quote a server's whole reply, which must not crowd out the rest of the log.
    private const int MaxMessageLength = 2000;

    private readonly RotatingFile _file = new(Path.Join(folder, "keel.log"), onFailure);

    public void Info(string message) => Write(level: 'I', message);

    public void Error(string message) => Write(level: 'E', message);

    private void Write(char level, string message)
    {
        var now = time.GetUtcNow();
        var text = SafeText.OneLine(message, MaxMessageLength);
        var line = $"[{level} {now:yyyy-MM-dd HH:mm:ss}Z pid={Environment.ProcessId}] {text}\n";
        _file.Append(Encoding.UTF8.GetBytes(line));
    }
}
