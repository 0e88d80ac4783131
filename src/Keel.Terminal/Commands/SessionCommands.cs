using System.Text;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Terminal.Dialogs;

namespace Keel.Terminal.Commands;

/// <summary>The slash commands that concern the stored session.</summary>
internal sealed class SessionCommands(Chat chat)
{
    private Screen Screen => chat.Screen;

    private Session Session => chat.Agent.Session;

    /// <summary><c>/new</c>.</summary>
    public void New() => chat.OpenSession(stored: null);

    /// <summary><c>/clear</c>.</summary>
    public void Clear()
    {
        New();
        Screen.Clear();
    }

    /// <summary><c>/resume [ID]</c>.</summary>
    public void Resume(string id)
    {
        var store = OpenStore();
        var chosen = id is "" ? SessionQuestions.Pick(Screen, store, exceptId: Session.Id) : store.Find(id);
        if (chosen is not null && chosen != Session.Stored)
        {
            chat.OpenSession(chosen);
        }
    }

    /// <summary><c>/fork</c>.</summary>
    public void Fork()
    {
        chat.OpenSession(OpenStore().Fork(RequireStored()));
        Screen.PrintText($"This is now the fork {Session.Id}.");
    }

    /// <summary><c>/rename TITLE</c>.</summary>
    public void Rename(string title)
    {
        var stored = RequireStored();
        if (title is "")
        {
            throw new UsageException("Write the title after it: /rename TITLE");
        }

        stored.Rename(title);
        Screen.PrintText($"This session is now '{stored.ReadTitle()}'.");
    }

    /// <summary><c>/export [FORMAT]</c>.</summary>
    public void Export(string format)
    {
        if (format is not ("" or "markdown" or "md" or "json"))
        {
            throw new UsageException("Write /export, or /export json.");
        }

        var stored = RequireStored();
        var isJson = format == "json";
        var extension = isJson ? "json" : "md";
        var path = Path.Join(stored.Project.ExportsFolder(chat.Configuration.Paths), $"{stored.Id}.{extension}");
        PrivateFile.Write(path, file =>
        {
            var export = new SessionExport(stored, Screen.Warn);
            export.Write(isJson, text => file.Append(Encoding.UTF8.GetBytes(text)));
        });
        Screen.PrintText($"Wrote {path}");
    }

    /// <summary><c>/rewind</c>.</summary>
    public void Rewind()
    {
        var rewinder = new Rewinder(chat.Configuration, RequireStored(), TimeProvider.System);
        var dialog = new RewindDialog(Screen, rewinder);
        if (dialog.AskHowFar() is not { } request)
        {
            return;
        }

        var steps = Screen.Await("Comparing", cancel => rewinder.PreviewAsync(request, cancel));
        if (!dialog.Confirm(request, steps))
        {
            Screen.Print(Prompts.BarEnd.Add("Not rewound"));
            return;
        }

        // The rewind cannot be cancelled, since that would leave only some of the files restored.
        chat.Controller.RewindAsync(rewinder, request, steps, CancellationToken.None).GetAwaiter().GetResult();
        chat.SetDraft(request.Conversation ? request.To.Text : "");
        Screen.Print(Prompts.BarEnd.Add("Rewound"));
    }

    private SessionStore OpenStore() => new(chat.Configuration, TimeProvider.System);

    /// <summary>Returns the stored session, and throws if the user has not sent a prompt in it yet.</summary>
    private StoredSession RequireStored()
    {
        if (!Session.HasPrompt)
        {
            throw new UsageException("This session has no prompt yet.");
        }

        return Session.Stored;
    }
}
