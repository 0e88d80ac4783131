using Keel.Agent;

namespace Keel.Terminal;

/// <summary>
/// Shows one session's warnings. Of those that come up while it opens, only the first few are shown. A warning from
/// another thread, such as an MCP server's failure, is not part of the opening and is always shown.
/// </summary>
internal sealed class SessionWarnings(Screen screen)
{
    private readonly int _openingThread = Environment.CurrentManagedThreadId;
    private bool _isOpening = true;
    private int _openingCount;

    public void Warn(string text)
    {
        if (_isOpening && Environment.CurrentManagedThreadId == _openingThread)
        {
            _openingCount++;
            if (_openingCount > OpeningWarnings.MaxShown)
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
        if (OpeningWarnings.DescribeOmitted(_openingCount) is { } omitted)
        {
            screen.Warn(omitted);
        }
    }
}
