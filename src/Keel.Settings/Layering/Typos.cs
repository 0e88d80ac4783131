using Keel.Platform.Text;

namespace Keel.Settings.Layering;

/// <summary>
/// Decides whether an unknown name in settings is a typo. It may instead be a valid Claude Code name that Keel does not
/// support.
/// </summary>
internal static class Typos
{
    /// <summary>The largest edit distance from a known name that still counts as a typo.</summary>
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
