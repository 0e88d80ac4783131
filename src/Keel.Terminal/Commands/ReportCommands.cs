using Keel.Agent.Context;
using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Sections;
using Keel.Settings.Trust;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Transcript;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Commands;

/// <summary>The slash commands that only show something.</summary>
internal sealed class ReportCommands(Chat chat)
{
    // The descriptions of skills and subagents are written for a model, and can run to paragraphs.
    private const int MaxCommandHelpLength = 100;
    private const int MaxSubagentTextLength = 300;

    // In the chart that /context prints, this is the length of a bar that stands for all the tokens in use.
    private const int FullBarLength = 20;

    // A build folder that git does not ignore would otherwise push the diff off the screen.
    private const int MaxUntrackedShown = 50;

    // Longer lines of prose are hard to read, however wide the screen is.
    private const int MaxAuditWidth = 100;

    private Screen Screen => chat.Screen;

    /// <summary><c>/help</c>.</summary>
    public void Help(IEnumerable<(string Name, string Help)> commands)
    {
        var rows = commands.Select(command => (command.Name, SafeText.Clip(command.Help, MaxCommandHelpLength)));
        Screen.PrintTable([.. rows]);

        var keys = Screen.Keys;
        Screen.PrintTable([
            ("@file", "Attach a file; an image needs only its path"),
            ("!command", "Run a command, and show the model its output"),
            (keys.KeyFor(KeyAction.Submit), "Send; during a turn, steer its next step"),
            (keys.KeyFor(KeyAction.Newline), "New line; so do ctrl+j, alt+enter, and \\ before enter"),
            (keys.KeyFor(KeyAction.Interrupt), "Interrupt"),
            (keys.KeyFor(KeyAction.CycleMode), "Next mode"),
            (keys.KeyFor(KeyAction.Expand), "Open the last tool call or reasoning"),
            (keys.KeyFor(KeyAction.Search), "Search the history"),
            (keys.KeyFor(KeyAction.Editor), "Edit in $EDITOR"),
        ]);
    }

    /// <summary><c>/permissions</c>.</summary>
    public void Permissions()
    {
        var gate = chat.Agent.Gate;
        var trust = chat.Host.ReadSettings().Trust.State;
        List<(string Name, string Text)> rows =
        [
            ("mode", gate.Mode.Name()),
            ("folder", trust.ToString().ToLowerInvariant()),
            ("sandbox", DescribeSandbox(gate)),
        ];
        foreach (var rule in chat.Configuration.Permissions.Rules.Where(rule => rule.Effect != RuleEffect.None))
        {
            rows.Add((rule.Effect.ToString().ToLowerInvariant(), $"{rule.Text}  ({rule.Origin})"));
        }

        foreach (var rule in gate.Approved)
        {
            rows.Add(("allow", $"{rule}  (your approval)"));
        }

        Screen.PrintTable(rows);
        Screen.PrintText("keel permissions explain 'Bash(...)' shows why a call gets its verdict.");
    }

    /// <summary><c>/context</c>.</summary>
    public void Context()
    {
        var session = chat.Agent.Session;
        var prompt = session.SystemPrompt;
        (string Name, long Tokens)[] parts =
        [
            ("System prompt", Tokens.Estimate(prompt.Conduct + prompt.Environment)),
            ("Instructions", Tokens.Estimate(prompt.Instructions)),
            ("Tools", Tokens.Estimate(chat.Agent.Tools.Offered)),
            ("Your messages", HistoryTokens(message => message.Role == ChatRole.User && !Conversation.IsNote(message))),
            ("Notes, summary", HistoryTokens(Conversation.IsNote)),
            ("Replies", HistoryTokens(message => message.Role == ChatRole.Assistant)),
            ("Tool results", HistoryTokens(message => message.Role == ChatRole.Tool)),
        ];
        var total = Math.Max(parts.Sum(part => part.Tokens), 1);
        Screen.PrintTable([.. parts.Select(part => (part.Name, DrawTokenBar(part.Tokens, total)))]);

        // The rows above are estimates, so use the conversation's recorded size if that is larger.
        var size = StatusLine.FormatTokens(Math.Max(total, session.Conversation.Size));
        var room = chat.Agent.Models.Current.Window is { } window
            ? $"of the {StatusLine.FormatTokens(window)} that a request may have"
            : "in a window of unknown size";
        Screen.PrintText($"About {size} tokens {room}.");
    }

    /// <summary><c>/cost</c>.</summary>
    public void Cost()
    {
        var spent = chat.Agent.Models.Meter.Total;
        var usage = spent.Usage;
        var allInput = Math.Max(usage.Total - usage.Output, 1);
        var cachedPercent = 100 * usage.CacheRead / allInput;
        var cost = spent.Cost is { } dollars
            ? $"${dollars:0.0000}"
            : "unknown, since a model has no price in the settings";
        Screen.PrintTable([
            ("Input", $"{usage.Input:N0} tokens"),
            ("From the cache", $"{usage.CacheRead:N0}, {cachedPercent}% of all input"),
            ("Into the cache", $"{usage.CacheWrite:N0}"),
            ("Output", $"{usage.Output:N0}"),
            ("Cost", cost),
        ]);
    }

    /// <summary><c>/diff</c>.</summary>
    public void Diff()
    {
        var configuration = chat.Host.ReadSettings();
        var git = new Git(configuration);

        // Before the first commit, the changes are those that are staged.
        var compareWith = configuration.Repository?.Commit ?? "--cached";

        // These keep the user's git settings from changing the format, or running a program.
        string[] plainFormat = ["--no-color", "--no-ext-diff", "--no-textconv", "--src-prefix=a/", "--dst-prefix=b/"];
        var diff = RunGit(git, ["diff", .. plainFormat, compareWith]);
        var listing = RunGit(git, ["ls-files", "--others", "--exclude-standard"]);
        var untracked = listing.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Screen.EnsureBlankLine();
        Screen.Print(DiffView.Render(diff, Screen.Width, new Line()));
        foreach (var file in untracked.Take(MaxUntrackedShown))
        {
            Screen.Print(new Line(file, Style.Bold).Add("  new, not tracked", Style.Dim));
        }

        if (untracked.Length > MaxUntrackedShown)
        {
            Screen.Print(new Line($"and {untracked.Length - MaxUntrackedShown} more", Style.Dim));
        }
        else if (diff is "" && untracked.Length == 0)
        {
            Screen.Print(new Line("There are no changes.", Style.Dim));
        }
    }

    /// <summary><c>/audit [PATH]</c>. The path may be written as a mention, with <c>@</c>.</summary>
    public void Audit(string path)
    {
        var expanded = Paths.ExpandHome(path.TrimStart('@'), chat.Configuration.Variables.Home);
        var target = Path.GetFullPath(expanded, chat.Configuration.Workspace);
        var width = Math.Min(Screen.Width, MaxAuditWidth);
        var report = Screen.Await("Auditing", cancel => Task.FromResult(chat.Host.Audit(target, width, cancel)));
        Screen.EnsureBlankLine();
        Screen.PrintRendered(report);
    }

    /// <summary><c>/mcp</c>.</summary>
    public void McpServers()
    {
        var rows = chat.Agent.Extensions.Servers().Select(server => (server.Name, $"{server.Status}  {server.Detail}"));
        Screen.PrintTable([.. rows.DefaultIfEmpty(("none", "See 'keel mcp add --help'."))]);
    }

    /// <summary><c>/agents</c>.</summary>
    public void Subagents()
    {
        var kinds = chat.Agent.Extensions.Agents;
        Screen.PrintTable([.. kinds.Select(kind => (kind.Name, SafeText.Clip(kind.Text, MaxSubagentTextLength)))]);
    }

    private static string DescribeSandbox(Gate gate)
    {
        if (gate.Sandbox is { } sandbox)
        {
            return sandbox.Limits;
        }

        return gate.WantsSandbox ? "none works here" : "off in this mode";
    }

    private static string DrawTokenBar(long tokens, long total)
    {
        var barLength = (int)Math.Ceiling((double)FullBarLength * tokens / total);
        return $"{StatusLine.FormatTokens(tokens), 6}  {new string('█', barLength)}";
    }

    private long HistoryTokens(Func<ChatMessage, bool> isCounted) =>
        chat.Agent.Session.Conversation.History.Where(isCounted).Sum(Tokens.Estimate);

    private string RunGit(Git git, string[] arguments) =>
        Screen.Await("Asking git", cancel => git.RunAsync(git.Root, arguments, cancel));
}
