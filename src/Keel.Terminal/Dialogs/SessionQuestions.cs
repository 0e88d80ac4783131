using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Text;

namespace Keel.Terminal.Dialogs;

/// <summary>Asks which stored session to resume, and whether to move it if its folder no longer exists.</summary>
public static class SessionQuestions
{
    // Leaves room on the row for the date.
    private const int MaxTitleLength = 60;

    /// <summary>
    /// Has the user pick a stored session. The list starts with this folder's sessions, and can be searched or widened
    /// to all folders.
    /// </summary>
    /// <param name="exceptId">A session that is not offered.</param>
    /// <returns>Null if the user picks none.</returns>
    public static StoredSession? Pick(Screen screen, SessionStore store, string? exceptId = null)
    {
        var inAllFolders = false;
        string[] searchWords = [];
        while (true)
        {
            var all = screen.Await("Looking", cancel => Task.FromResult(store.List(inAllFolders, searchWords, cancel)));
            var found = all.FindAll(listed => listed.Session.Id != exceptId);
            if (found.Count == 0 && searchWords.Length == 0)
            {
                if (inAllFolders)
                {
                    throw new UsageException("There is no session to go on with.");
                }

                inAllFolders = true;
                continue;
            }

            var choices = ListChoices(found, inAllFolders);
            if (screen.Choose(Question(found.Count, inAllFolders), choices) is not { } picked)
            {
                return null;
            }

            switch (choices[picked].Key)
            {
                case 's':
                    searchWords = AskForSearchWords(screen);
                    break;
                case 'a':
                    inAllFolders = true;
                    break;
                default:
                    return found[picked].Session;
            }
        }
    }

    /// <summary>Offers to move a session whose folder is gone to the current folder.</summary>
    /// <returns>The session to open, moved or not.</returns>
    public static StoredSession OfferMove(Screen screen, SessionStore store, StoredSession session, string lostFolder)
    {
        // The user does not expect this question, so keys that they typed for the prompt must not answer it.
        screen.DropTypeAhead();
        Choice[] choices =
        [
            new("Yes", "it is then listed and continued here", 'y'),
            new("No", "go on with it here this once", 'n'),
        ];
        var answer = screen.ChooseKey($"This session's folder, {lostFolder}, is gone. Make it this folder's?", choices);
        return answer == 'y' ? store.Adopt(session) : session;
    }

    private static string Question(int foundCount, bool inAllFolders)
    {
        if (foundCount == 0)
        {
            return "No session has those words.";
        }

        return inAllFolders ? "Which session? (s searches)" : "Which session? (s searches, a shows all folders)";
    }

    private static List<Choice> ListChoices(List<ListedSession> sessions, bool inAllFolders)
    {
        List<Choice> choices = [];
        foreach (var listed in sessions)
        {
            var written = $"{listed.Written.ToLocalTime():MMM d, HH:mm}";
            var detail = inAllFolders ? $"{written} · {listed.Root}" : written;
            choices.Add(new Choice(SafeText.Clip(listed.Title, MaxTitleLength), detail));
        }

        choices.Add(new Choice("Search", "titles and all that was said", 's'));
        if (!inAllFolders)
        {
            choices.Add(new Choice("All folders", Key: 'a'));
        }

        return choices;
    }

    private static string[] AskForSearchWords(Screen screen)
    {
        var text = screen.AskForText("Search for", () => "A session must have all the words.") ?? "";
        return text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
