using Keel.Agent.Context;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Sections;
using Keel.Settings.Trust;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Transcript;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Commands;

/// <summary>The commands that only show something.</summary>
internal sealed class Reports(Chat chat)
{
    private const int BarWidth = 20;

    private Screen Screen => chat.Screen;

    public void Help(IEnumerable<(string Name, string Help)> commands)
    {
        (Command Command, string Help)[] keys =
        [
            (Command.Submit, "Send; during a turn, steer its next step"),
            (Command.Newline, "New line; so do ctrl+j, alt+enter, and \\ before enter"),
            (Command.Interrupt, "Interrupt"),
            (Command.CycleMode, "Next mode"),
            (Command.Expand, "Open the last tool call or reasoning"),
            (Command.Search, "Search the history"),
            (Command.Editor, "Edit in $EDITOR"),
        ];
        Table(commands);
        Table([
            ("@file", "Attach a file; an image needs only its path"),
            ("!command", "Run a command, and show the model its output"),
            .. keys.Select(key => (Screen.Keys.For(key.Command), key.Help)),
        ]);
    }

    public void Permissions()
    {
        var (configuration, gate) = (chat.Configuration, chat.Agent.Gate);
        Table([
            ("mode", gate.Mode.Name()),
            ("folder", chat.Host.Reload().Trust.State.ToString().ToLowerInvariant()),
            ("sandbox", gate.Sandbox?.Limits ?? (gate.WantsSandbox ? "none works here" : "off in this mode")),
            .. configuration
                .Permissions.Rules.Where(rule => rule.Effect != RuleEffect.None)
                .Select(rule => (rule.Effect.ToString().ToLowerInvariant(), $"{rule.Text}  ({rule.Origin})")),
            .. gate.Approved.Select(rule => ("allow", $"{rule}  (your approval)")),
        ]);
        Screen.Say("keel permissions explain 'Bash(...)' shows why a call gets its verdict.");
    }

    public void Context()
    {
        var (session, window) = (chat.Agent.Session, chat.Agent.Models.Current.Window);
        (string Name, long Tokens)[] parts =
        [
            ("System prompt", Tokens.Of(session.SystemPrompt.Conduct + session.SystemPrompt.Environment)),
            ("Instructions", Tokens.Of(session.SystemPrompt.Instructions)),
            ("Tools", Tokens.Of(chat.Agent.Tools.Offered)),
            ("Your messages", Sum(message => message.Role == ChatRole.User && !Conversation.IsNote(message))),
            ("Notes, summary", Sum(Conversation.IsNote)),
            ("Replies", Sum(message => message.Role == ChatRole.Assistant)),
            ("Tool results", Sum(message => message.Role == ChatRole.Tool)),
        ];
        var total = Math.Max(parts.Sum(part => part.Tokens), 1);
        Table(
            parts.Select(part =>
                (
                    part.Name,
                    $"{StatusLine.Tokens(part.Tokens), 6}  {new string('█', (int)Math.Ceiling((double)BarWidth * part.Tokens / total))}"
                )
            )
        );
        Screen.Say(
            $"About {StatusLine.Tokens(Math.Max(total, session.Conversation.Size))} tokens {(window is { } limit ? $"of the {StatusLine.Tokens(limit)} that a request may have" : "in a window of unknown size")}."
        );

        long Sum(Func<ChatMessage, bool> isPart) => session.Conversation.History.Where(isPart).Sum(Tokens.Of);
    }

    public void Cost()
    {
        var spent = chat.Agent.Models.Meter.Total;
        var usage = spent.Usage;
        Table([
            ("Input", $"{usage.Input:N0} tokens"),
            (
                "From the cache",
                $"{usage.CacheRead:N0}, {100 * usage.CacheRead / Math.Max(usage.Total - usage.Output, 1)}% of all input"
            ),
            ("Into the cache", $"{usage.CacheWrite:N0}"),
            ("Output", $"{usage.Output:N0}"),
            (
                "Cost",
                spent.Cost is { } cost ? $"${cost:0.0000}" : "unknown, since a model has no price in the settings"
            ),
        ]);
    }

    public void Diff()
    {
        var configuration = chat.Host.Reload();
        var git = new Git(configuration);
        var diff = Ask(
            "diff",
            "--no-color",
            "--no-ext-diff",
            "--no-textconv",
            "--src-prefix=a/",
            "--dst-prefix=b/",
            configuration.Repository?.Commit ?? "--cached"
        );
        var untracked = Ask("ls-files", "--others", "--exclude-standard")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Screen.Gap();
        Screen.Print(DiffView.Render(diff, Screen.Width, new Line()));
        Screen.Print(
            untracked.Take(50).Select(file => new Line(file, Style.Bold).Add("  new, not tracked", Style.Dim))
        );
        Screen.Print(
            untracked.Length > 50 || (diff is "" && untracked.Length == 0)
                ?
                [
                    new Line(
                        untracked.Length > 50 ? $"and {untracked.Length - 50} more" : "There are no changes.",
                        Style.Dim
                    ),
                ]
                : []
        );

        string Ask(params string[] arguments) =>
            Screen.Await("Asking git", cancel => git.RunAsync(git.Root, arguments, cancel));
    }

    public void Audit(string path)
    {
        var (target, width) = (
            Path.GetFullPath(
                Paths.ExpandHome(path.TrimStart('@'), chat.Configuration.Variables.Home),
                chat.Configuration.Workspace
            ),
            Math.Min(Screen.Width, 100)
        );
        var report = Screen.Await("Auditing", cancel => Task.FromResult(chat.Host.Audit(target, width, cancel)));
        Screen.Gap();
        Screen.PrintRendered(report);
    }

    public void Table(IEnumerable<(string Name, string Text)> rows)
    {
        var column = Math.Min(rows.Max(row => row.Name.Length), Screen.Width / 3) + 2;
        Screen.Gap();
        Screen.Print(
            rows.SelectMany(row =>
                new Line(row.Text.TrimEnd()).Wrap(
                    Screen.Width,
                    new Line($"  {row.Name.PadRight(column - 2)}  ", Style.Accent),
                    new Line(new string(' ', column + 2))
                )
            )
        );
    }
}
