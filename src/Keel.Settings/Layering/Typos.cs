using Keel.Platform.Text;

namespace Keel.Settings.Layering;

/// <summary>Tells a misspelt name from one that Claude Code knows and Keel does not.</summary>
internal static class Typos
{
    /// <summary>A name that is more edits than this from every known one is probably meant as it is written.</summary>
    private const int MaxEdits = 2;

    /// <summary>Returns the known name that an unknown one is a likely typo of, or null if there is none.</summary>
    public static string? FindIntended(string unknown, string[] known)
    {
        var nearest = Spelling.Nearest(unknown, known);
        if (nearest is null || Spelling.Distance(unknown, nearest) > MaxEdits)
        {
            return null;
        }

        return nearest;
    }
}
