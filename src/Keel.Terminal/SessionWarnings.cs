using Keel.Agent;

namespace Keel.Terminal;

/// <summary>
/// Shows one session's warnings. While the session is opening, only the first few warnings are shown. The limit applies
/// only to the thread that opens the session, so a warning from another thread, such as an MCP server's failure, is
/// always shown.
/// </summary>
internal sealed class SessionWarnings(Screen screen)
{
    private readonly int _openingThread = Environment.CurrentManagedThreadId;
    private bool _isOpening = true;
    private int _openingWarningCount;

    public void Warn(string text)
    {
        if (_isOpening && Environment.CurrentManagedThreadId == _openingThread)
        {
            _openingWarningCount++;
            if (_openingWarningCount > OpeningWarnings.MaxShown)
            {
                return;
            }
        }

        screen.Warn(text);
    }

    /// <summary>Says how many warnings were left out, and lifts the limit.</summary>
    public void EndOpening()
    {
        _isOpening = false;
        if (OpeningWarnings.DescribeOmitted(_openingWarningCount) is { } omitted)
        {
            screen.Warn(omitted);
        }
    }
}
