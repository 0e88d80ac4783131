using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Text;

namespace Keel.Terminal.Dialogs;

public static class SessionQuestions
{
    /// <summary>Null if the user picks none.</summary>
    /// <param name="except">The id of one that is not offered.</param>
    public static StoredSession? Pick(Screen screen, SessionStore store, string? except = null)
    {
        var (everywhere, words) = (false, Array.Empty<string>());
        while (true)
        {
            var found = screen
                .Await("Looking", cancel => Task.FromResult(store.List(everywhere, words, cancel)))
                .FindAll(listed => listed.Session.Id != except);
            if (found.Count == 0 && words is [])
            {
                everywhere = !everywhere ? true : throw new UsageException("There is no session to go on with.");
                continue;
            }

            List<Choice> choices =
            [
                .. found.Select(listed => new Choice(
                    SafeText.Clip(listed.Title, 60),
                    $"{listed.Written.ToLocalTime():MMM d, HH:mm}{(everywhere ? $" · {listed.Root}" : "")}"
                )),
            ];
            var picked = screen.Choose(
                found.Count == 0
                    ? "No session has those words."
                    : $"Which session? (s searches{(everywhere ? "" : ", a shows all folders")})",
                [
                    .. choices,
                    new Choice("Search", "titles and all that was said", 's'),
                    .. everywhere ? [] : (Choice[])[new("All folders", "", 'a')],
                ]
            );
            if (picked is not { } index || index < found.Count)
            {
                return picked is null ? null : found[picked.Value].Session;
            }

            (everywhere, words) =
                index > found.Count
                    ? (true, words)
                    : (
                        everywhere,
                        screen
                            .Type("Search for", () => "A session must have all the words.")
                            ?.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            ?? []
                    );
        }
    }

    /// <summary>For a session whose folder is gone.</summary>
    public static StoredSession OfferMove(Screen screen, SessionStore store, StoredSession session, string lost)
    {
        screen.DropTypeAhead();
        return
            screen.Choose(
                $"This session's folder, {lost}, is gone. Make it this folder's?",
                [
                    new("Yes", "it is then listed and continued here", 'y'),
                    new("No", "go on with it here this once", 'n'),
                ]
            ) == 0
            ? store.Adopt(session)
            : session;
    }
}
