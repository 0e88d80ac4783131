using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Terminal.Dialogs;

namespace Keel.Terminal.Commands;

/// <summary>The commands that start with a slash. Those that only show something are in <see cref="Reports"/>, and those on sessions in <see cref="SessionCommands"/>.</summary>
internal sealed partial class SlashCommands
{
    private const string Init = """
        Study this repository, then write AGENTS.md at its top, or improve the one that is there. Put in only what a new engineer could not quickly see:
        the commands that build, test and lint it, how the code is laid out, and its conventions and traps. Check each command against the project's files. Keep it under 60 lines.
        """;

    private readonly Chat _chat;
    private readonly (string Name, string Help, bool NeedsRest, Action<string> Run)[] _all;

    public SlashCommands(Chat chat)
    {
        var (reports, sessions) = (new Reports(_chat = chat), new SessionCommands(chat));
        _all =
        [
            ("/help", "Commands and keys", false, _ =>
                reports.Help(Listed.Select(command => (command.Name, SafeText.Clip(command.Help, 100))))
            ),
            ("/new", "Start a new session", true, _ => chat.Open(null)),
            ("/clear", "Start a new session on an empty screen", true, _ => Clear()),
            ("/resume", "Go on with an earlier session", true, sessions.Resume),
            ("/rewind", "Return the files or the conversation to an earlier prompt", true, _ => sessions.Rewind()),
            ("/fork", "Go on in a copy of this session", true, _ => sessions.Fork()),
            ("/rename", "Give this session a title", false, sessions.Rename),
            ("/export", "Write this session as Markdown, or as json", true, sessions.Export),
            ("/model", "Choose the model", true, Model),
            ("/mode", "Choose what runs unasked", false, Mode),
            ("/permissions", "The rules in force", false, _ => reports.Permissions()),
            ("/compact", "Summarise the conversation; say what to keep", true, guidance =>
                chat.Start(cancel => chat.Agent.Loop.CompactAsync(guidance, cancel))
            ),
            ("/context", "What fills the model's window", true, _ => reports.Context()),
            ("/cost", "Tokens and cost of this run", false, _ => reports.Cost()),
            ("/diff", "Uncommitted changes", true, _ => reports.Diff()),
            ("/audit", "Scan the workspace, or a path, for flaws", true, reports.Audit),
            ("/ask", "Research a question and change nothing", true, Ask),
            ("/init", "Write an AGENTS.md for this project", true, _ => chat.Start(Init)),
            ("/memory", "Instruction files and the agent's notes; 'edit' opens them", true, Memory),
            ("/mcp", "The MCP servers", false, _ =>
                reports.Table([
                    .. chat
                        .Agent.Extensions.Servers()
                        .Select(server => (server.Name, $"{server.Status}  {server.Detail}"))
                        .DefaultIfEmpty(("none", "See 'keel mcp add --help'.")),
                ])
            ),
            ("/agents", "The kinds of subagent", false, _ =>
                reports.Table(
                    chat.Agent.Extensions.Agents.Select(agent => (agent.Name, SafeText.Clip(agent.Text, 300)))
                )
            ),
            ("/copy", "Copy the last answer, or its Nth code block", false, Copy),
            ("/quit", "Leave", false, _ => chat.Leave()),
        ];
    }

    public IEnumerable<(string Name, string Help)> Listed =>
        _all.Select(command => (command.Name, command.Help))
            .Concat(_chat.Agent.Extensions.Commands())
            .DistinctBy(command => command.Name);

    private Screen Screen => _chat.Screen;

    /// <returns>False for a message that is no command, such as one that starts with a path.</returns>
    public bool TryRun(string message)
    {
        if (
            Shape().Match(message) is not { Success: true } typed
            || (Path.Exists(typed.Groups[1].Value) && !Listed.Any(known => known.Name == typed.Groups[1].Value))
        )
        {
            return false;
        }

        // The user's own commands are the loop's to expand.
        var name = typed.Groups[1].Value == "/exit" ? "/quit" : typed.Groups[1].Value;
        if (!Array.Exists(_all, known => known.Name == name) && Listed.Any(known => known.Name == name))
        {
            return false;
        }

        try
        {
            var command = Array.Find(_all, known => known.Name == name);
            if (command.Run is null || (command.NeedsRest && _chat.IsBusy))
            {
                throw new UsageException(
                    command.Run is null
                        ? $"There is no command {name}. Did you mean {Spelling.Nearest(name, Listed.Select(known => known.Name))}?"
                        : $"{name} must wait until this turn has ended."
                );
            }

            _chat.View.Echo(message);
            command.Run(message[typed.Length..].Trim());
        }
        catch (Exception error)
            when (error is UsageException
                || error.IsFileError()
                || (error is OperationCanceledException && !Screen.Cancel.IsCancellationRequested)
            )
        {
            Screen.Warn(error is OperationCanceledException ? "Interrupted." : error.Message);
        }

        return true;
    }

    private void Clear()
    {
        _chat.Open(null);
        Screen.Clear();
    }

    private void Model(string wanted)
    {
        var selection = new ModelSelection(_chat.Host.Reload());
        var known = selection.Choices.Prepend(_chat.Agent.Models.Current.Name).Distinct().ToList();
        var name = wanted is not ""
            ? wanted
            : Screen.Choose(
                "Which model?",
                [
                    .. known.Select((model, index) => new Choice(model, index == 0 ? "in use" : "")),
                    new Choice("Another"),
                ]
            ) switch
            {
                null or 0 => null,
                { } picked => known.ElementAtOrDefault(picked)
                    ?? Screen.Type("Which model?", () => "provider/model[@variant], or the name of a pool"),
            };
        if (!string.IsNullOrEmpty(name))
        {
            var routes = selection.Instead(new DataScalar(new Origin("/model"), name));
            selection.Secrets.ToList().ForEach(_chat.Agent.Session.Secrets.Add);
            _chat.Agent.Models.Switch(routes);
            Screen.Say($"Using {routes[0].Name} until you leave.");
        }
    }

    private void Mode(string wanted)
    {
        Choice[] modes =
        [
            new("ask", "edits and commands ask"),
            new("acceptEdits", "edits run, commands ask"),
            new("plan", "nothing is changed"),
            new("auto", "edits run, and commands in a sandbox"),
        ];
        if (
            (
                wanted is not "" ? wanted
                : Screen.Choose("Which mode?", modes) is { } picked ? modes[picked].Label
                : null
            ) is
            { } name
        )
        {
            Screen.Say(
                _chat.Agent.Gate.TrySwitch(PermissionModes.Read(new DataScalar(new Origin("/mode"), name)))
                    ? $"The mode is {_chat.Agent.Gate.Mode.Name()}."
                    : throw new UsageException(
                        $"This session cannot go above the mode '{_chat.Configuration.ModeCeiling.Name()}'. A higher one must be chosen at the start, if policy allows it."
                    )
            );
        }
    }

    private void Ask(string question)
    {
        var (gate, before) = (_chat.Agent.Gate, _chat.Agent.Gate.Mode);
        gate.TrySwitch(
            question is ""
                ? throw new UsageException("Write the question after it: /ask QUESTION")
                : PermissionMode.Plan
        );
        _chat.Start($"{question}\n\n(Research this and answer. Propose no plan.)", then: () =>
            gate.TrySwitch(gate.Mode == PermissionMode.Plan ? before : gate.Mode)
        );
    }

    private void Memory(string wanted)
    {
        var (folder, variables) = (_chat.Configuration.MemoryFolder, _chat.Configuration.Variables);
        if (wanted == "edit")
        {
            PrivateFolder.Create(folder ?? throw new UsageException("Memory is off. See the setting memory.enabled."));
            Screen.Lend(() => Tty.RunInForeground(Tty.EditorOf(variables), Path.Join(folder, "MEMORY.md")));
            Screen.Say("The next session starts with these notes.");
            return;
        }

        new Reports(_chat).Table([
            .. _chat.Agent.Extensions.Instructions.Select(file => ("in use", file)),
            ("notes", folder is null ? "off" : $"{folder}/MEMORY.md"),
        ]);
        Screen.Say(
            folder is null ? "" : "/memory edit opens the notes. 'keel config set memory.enabled false' turns them off."
        );
    }

    private void Copy(string number)
    {
        var answer = _chat.View.LastAnswer;
        var blocks = CodeBlock().Matches(answer);
        var text =
            number is "" ? answer
            : int.TryParse(number, out var index) && index >= 1 && index <= blocks.Count
                ? blocks[index - 1].Groups["code"].Value
            : throw new UsageException(
                $"The last answer has {blocks.Count} code block(s). Write /copy, or /copy N with the number of one."
            );
        Screen.Copy(text is "" ? throw new UsageException("There is no answer to copy yet.") : text);
        Screen.Say($"Sent {text.Length:N0} characters to the terminal's clipboard.");
    }

    [GeneratedRegex(@"^(/[a-z][\w:-]*)(?=\s|$)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"^ *(`{3,}|~{3,})[^\n]*\n(?<code>.*?)\r?\n *\1", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
