using System.Text;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Commands;

/// <summary>The commands that concern the stored session.</summary>
internal sealed class SessionCommands(Chat chat)
{
    private const int MaxShownFiles = 200;

    private Screen Screen => chat.Screen;

    private SessionStore Store => new(chat.Configuration, TimeProvider.System);

    private StoredSession Stored =>
        chat.Agent.Session.HasPrompt
            ? chat.Agent.Session.Stored
            : throw new UsageException("This session has no prompt yet.");

    public void Resume(string id)
    {
        if (
            (id is "" ? SessionQuestions.Pick(Screen, Store, except: chat.Agent.Session.Id) : Store.Find(id))
                is { } chosen
            && chosen != chat.Agent.Session.Stored
        )
        {
            chat.Open(chosen);
        }
    }

    public void Fork()
    {
        chat.Open(Store.Fork(Stored));
        Screen.Say($"This is now the fork {chat.Agent.Session.Id}.");
    }

    public void Rename(string title)
    {
        Stored.Rename(title is "" ? throw new UsageException("Write the title after it: /rename TITLE") : title);
        Screen.Say($"This session is now '{Stored.ReadTitle()}'.");
    }

    public void Export(string format)
    {
        var isJson = format switch
        {
            "" or "markdown" or "md" => false,
            "json" => true,
            _ => throw new UsageException("Write /export, or /export json."),
        };
        var path = Path.Join(
            Stored.Project.ExportsFolder(chat.Configuration.Paths),
            $"{Stored.Id}.{(isJson ? "json" : "md")}"
        );
        PrivateFile.Write(path, file =>
            new SessionExport(Stored, Screen.Warn).Write(isJson, text => file.Append(Encoding.UTF8.GetBytes(text)))
        );
        Screen.Say($"Wrote {path}");
    }

    public void Rewind()
    {
        var rewind = new Rewind(chat.Configuration, Stored, TimeProvider.System);
        if (Ask(rewind) is not { } request)
        {
            return;
        }

        var steps = Screen.Await("Comparing", cancel => rewind.PreviewAsync(request, cancel));
        Screen.Print(
            steps
                .Take(MaxShownFiles)
                .SelectMany(step =>
                    new Line($"{step.Verb, -9}", Style.Dim)
                        .Add(step.Path, Style.Bold)
                        .Add(
                            step.Remark is "" ? "" : $"  {(step.Changes ? "▲ " : "")}{step.Remark}",
                            step.Changes ? Style.Yellow : Style.Dim
                        )
                        .Wrap(Screen.Width, Prompts.Bar, Prompts.Bar)
                )
        );
        Screen.Print(
            Screen.Barred(
                $"{(steps.Count > MaxShownFiles ? $"and {steps.Count - MaxShownFiles} more, which 'keel rewind' lists\n" : "")}{request.Describe(steps)}"
            )
        );
        var agrees = Screen.Choose("Rewind?", [new("Yes", "/rewind can undo it", 'y'), new("No", "", 'n')]) == 0;
        if (agrees)
        {
            chat.Agent.Loop.RewindAsync(rewind, request, steps, CancellationToken.None).GetAwaiter().GetResult();
            chat.Offer(request.Conversation ? request.To.Text : "");
        }

        Screen.Print(new Line("└ ", Style.Accent).Add(agrees ? "Rewound" : "Not rewound"));
    }

    private RewindRequest? Ask(Rewind rewind)
    {
        var (prompts, undoing) = (Enumerable.Reverse(rewind.Prompts()).ToList(), rewind.Undoing());
        List<Choice> choices =
        [
            .. prompts.Select(prompt => new Choice(SafeText.OneLine(prompt.Text, 60), prompt.When)),
            .. undoing is null ? [] : (Choice[])[new("Undo the last rewind", undoing.To.When, 'u')],
        ];
        return (
            choices.Count == 0
                ? throw new UsageException("There is no prompt to go back to.")
                : Screen.Choose("Go back to just before which prompt?", choices)
        ) switch
        {
            null => null,
            var index when index == prompts.Count => undoing,
            { } index => Screen.Choose(
                "What goes back?",
                [new("Both", "", 'b'), new("Files", "", 'f'), new("Conversation", "", 'c')]
            )
                is { } what
                ? new RewindRequest(prompts[index], what != 2, what != 1)
                : null,
        };
    }
}
