using Keel.Platform.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>A search backwards through earlier messages, like Ctrl+R in a shell.</summary>
internal sealed class HistorySearch(PromptHistory history)
{
    private string _query = "";

    /// <summary>How many of the newest matches to skip. Each further press of the search key adds one.</summary>
    private int _skippedMatches;

    /// <returns>The current match, or the oldest once all have been skipped. Null if there is none.</returns>
    public string? FindMatch()
    {
        var matches = history.Entries.Where(entry => entry.Contains(_query, StringComparison.OrdinalIgnoreCase));
        return matches.Take(_skippedMatches + 1).LastOrDefault();
    }

    /// <returns>False for a key that ends the search.</returns>
    public bool Press(Key key, KeyAction command)
    {
        switch (command)
        {
            case KeyAction.None:
                SetQuery(_query + key.Text);
                return true;

            case KeyAction.Backspace:
                var shorterLength = Math.Max(_query.Length - 1, 0);
                SetQuery(SafeText.Slice(_query, 0, shorterLength).ToString());
                return true;

            case KeyAction.Search:
                _skippedMatches++;
                return true;

            default:
                return false;
        }
    }

    public Frame Draw()
    {
        var queryLine = new Line("search: ", Style.Accent).Add(_query);
        var matchLine = FindMatch() is { } match ? new Line($"  {match}") : new Line("  No match", Style.Dim);
        return new Frame([queryLine, matchLine], Cursor: (0, queryLine.Width));
    }

    private void SetQuery(string query)
    {
        _query = query;
        _skippedMatches = 0;
    }
}
