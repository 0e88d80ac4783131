using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Terminal.Commands;

/// <summary>
/// Lists Keel's built-in slash commands, and runs the one that the user types. The commands are implemented in
/// <see cref="AgentCommands"/>, <see cref="SessionCommands"/> and <see cref="ReportCommands"/>.
/// </summary>
internal sealed partial class SlashCommands
{
    private readonly Chat _chat;
    private readonly SlashCommand[] _builtIn;

    public SlashCommands(Chat chat)
    {
        _chat = chat;
        var agent = new AgentCommands(chat);
        var sessions = new SessionCommands(chat);
        var reports = new ReportCommands(chat);
        _builtIn =
        [
            AnyTime("/help", "Commands and keys", _ => reports.Help(Listed)),
            BetweenTurns("/new", "Start a new session", _ => sessions.New()),
            BetweenTurns("/clear", "Start a new session on an empty screen", _ => sessions.Clear()),
            BetweenTurns("/resume", "Go on with an earlier session", sessions.Resume),
            BetweenTurns("/rewind", "Return the files or the conversation to an earlier prompt", _ =>
                sessions.Rewind()
            ),
            BetweenTurns("/fork", "Go on in a copy of this session", _ => sessions.Fork()),
            AnyTime("/rename", "Give this session a title", sessions.Rename),
            BetweenTurns("/export", "Write this session as Markdown, or as json", sessions.Export),
            BetweenTurns("/model", "Choose the model", agent.SwitchModel),
            AnyTime("/mode", "Choose what runs unasked", agent.SwitchMode),
            AnyTime("/permissions", "The rules in force", _ => reports.Permissions()),
            BetweenTurns("/compact", "Summarise the conversation; say what to keep", agent.Compact),
            BetweenTurns("/context", "What fills the model's window", _ => reports.Context()),
            AnyTime("/cost", "Tokens and cost of this run", _ => reports.Cost()),
            BetweenTurns("/diff", "Uncommitted changes", _ => reports.Diff()),
            BetweenTurns("/audit", "Scan the workspace, or a path, for flaws", reports.Audit),
            BetweenTurns("/ask", "Research a question and change nothing", agent.Ask),
            BetweenTurns("/init", "Write an AGENTS.md for this project", _ => agent.Init()),
            BetweenTurns("/memory", "Instruction files and the agent's notes; 'edit' opens them", agent.Memory),
            AnyTime("/mcp", "The MCP servers", _ => reports.McpServers()),
            AnyTime("/agents", "The kinds of subagent", _ => reports.Subagents()),
            AnyTime("/copy", "Copy the last answer, or its Nth code block", agent.CopyAnswer),
            AnyTime("/quit", "Leave", _ => chat.Leave()),
        ];
    }

    /// <summary>
    /// The built-in commands, then the user's own. A built-in command hides a user's of the same name.
    /// </summary>
    public IEnumerable<(string Name, string Help)> Listed =>
        _builtIn
            .Select(command => (command.Name, command.Help))
            .Concat(_chat.Agent.Extensions.Commands())
            .DistinctBy(command => command.Name);

    private Screen Screen => _chat.Screen;

    /// <summary>Runs the command that a message starts with, or says why it cannot.</summary>
    /// <returns>False if the message is not handled here and should be sent to the agent.</returns>
    public bool TryRun(string message)
    {
        var match = LeadingCommand().Match(message);
        if (!match.Success)
        {
            return false;
        }

        var typedName = match.Value;
        var isPath = Path.Exists(typedName) && !IsListed(typedName);
        if (isPath)
        {
            return false;
        }

        var name = typedName == "/exit" ? "/quit" : typedName;
        var command = Array.Find(_builtIn, candidate => candidate.Name == name);
        if (command is not null)
        {
            Run(command, message, argument: message[match.Length..].Trim());
            return true;
        }

        // The user's own commands are expanded by the agent.
        if (IsListed(name))
        {
            return false;
        }

        var nearest = Spelling.Nearest(name, Listed.Select(listed => listed.Name));
        Screen.Warn($"There is no command {name}. Did you mean {nearest}?");
        return true;
    }

    private static SlashCommand AnyTime(string name, string help, Action<string> run) =>
        new(name, help, run, NeedsIdleSession: false);

    private static SlashCommand BetweenTurns(string name, string help, Action<string> run) =>
        new(name, help, run, NeedsIdleSession: true);

    /// <summary>A first word such as <c>/model</c>. A path such as <c>/usr/bin</c> does not match.</summary>
    [GeneratedRegex(@"^/[a-z][\w:-]*(?=\s|$)")]
    private static partial Regex LeadingCommand();

    private bool IsListed(string name) => Listed.Any(listed => listed.Name == name);

    private void Run(SlashCommand command, string message, string argument)
    {
        if (command.NeedsIdleSession && _chat.Controller.IsBusy)
        {
            Screen.Warn($"{command.Name} must wait until this turn has ended.");
            return;
        }

        try
        {
            _chat.View.Echo(message);
            command.Run(argument);
        }
        catch (Exception error) when (error is UsageException || error.IsFileError())
        {
            Screen.Warn(error.Message);
        }
        catch (OperationCanceledException) when (!Screen.Cancel.IsCancellationRequested)
        {
            Screen.Warn("Interrupted.");
        }
    }

    /// <param name="Run">Gets the text after the command's name.</param>
    private sealed record SlashCommand(string Name, string Help, Action<string> Run, bool NeedsIdleSession);
}
