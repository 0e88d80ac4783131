using System.Text.RegularExpressions;
using Keel.Agent.Control;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Terminal.Dialogs;

namespace Keel.Terminal.Commands;

/// <summary>
/// The slash commands that change the agent's model or mode, show its memory, copy its answer, or start a special turn
/// such as <c>/compact</c>.
/// </summary>
internal sealed partial class AgentCommands(Chat chat)
{
    private const string InitPrompt =
        "Study this repository, then write AGENTS.md at its top, or improve the one that is there. "
        + "Put in only what a new engineer could not quickly see:\n"
        + "the commands that build, test and lint it, how the code is laid out, and its conventions and traps. "
        + "Check each command against the project's files. Keep it under 60 lines.";

    private Screen Screen => chat.Screen;

    private SessionController Controller => chat.Controller;

    /// <summary><c>/model [NAME]</c>.</summary>
    public void SwitchModel(string argument)
    {
        var selection = new ModelSelection(chat.Host.ReadSettings());
        var known = selection.Choices.Prepend(chat.Agent.Models.Current.Name).Distinct().ToList();
        var name = argument is "" ? AskForModel(known) : argument;
        if (string.IsNullOrEmpty(name))
        {
            return;
        }

        var choice = ModelChoice.Resolve(selection, name, origin: "/model");
        Controller.SwitchModel(choice);
        Screen.PrintText($"Using {choice.Routes[0].Name} until you leave.");
    }

    /// <summary><c>/mode [NAME]</c>.</summary>
    public void SwitchMode(string argument)
    {
        var name = argument is "" ? AskForMode() : argument;
        if (name is null)
        {
            return;
        }

        var mode = PermissionModes.Read(new DataScalar(new Origin("/mode"), name));
        if (!Controller.TrySwitchMode(mode))
        {
            throw new UsageException(
                $"This session cannot go above the mode '{chat.Configuration.ModeCeiling.Name()}'. "
                    + "A higher one must be chosen at the start, if policy allows it."
            );
        }

        Screen.PrintText($"The mode is {Controller.Mode.Name()}.");
    }

    /// <summary><c>/compact [WHAT TO KEEP]</c>.</summary>
    public void Compact(string guidance) => Controller.Start(new CompactionTurn($"/compact {guidance}", guidance));

    /// <summary><c>/ask QUESTION</c>, which runs one turn in plan mode.</summary>
    public void Ask(string question)
    {
        if (question is "")
        {
            throw new UsageException("Write the question after it: /ask QUESTION");
        }

        var prompt = chat.PromptWithMentions($"{question}\n\n(Research this and answer. Propose no plan.)");
        Controller.Start(new PromptTurn(prompt) { TemporaryMode = PermissionMode.Plan });
    }

    /// <summary><c>/init</c>.</summary>
    public void Init() => Controller.Start(new PromptTurn(chat.PromptWithMentions(InitPrompt)));

    /// <summary><c>/memory [edit]</c>.</summary>
    public void Memory(string argument)
    {
        var folder = chat.Configuration.MemoryFolder;
        if (argument == "edit")
        {
            EditNotes(folder ?? throw new UsageException("Memory is off. See the setting memory.enabled."));
            return;
        }

        var files = chat.Agent.Extensions.Instructions.Select(file => ("in use", file));
        var notes = folder is null ? "off" : $"{folder}/MEMORY.md";
        Screen.PrintTable([.. files, ("notes", notes)]);

        const string Advice = "/memory edit opens the notes. 'keel config set memory.enabled false' turns them off.";
        Screen.PrintText(folder is null ? "" : Advice);
    }

    /// <summary><c>/copy [N]</c>.</summary>
    public void CopyAnswer(string blockNumber)
    {
        var answer = chat.View.LastAnswer;
        var text = blockNumber is "" ? answer : FindCodeBlock(answer, blockNumber);
        if (text is "")
        {
            throw new UsageException("There is no answer to copy yet.");
        }

        Screen.CopyToClipboard(text);
        Screen.PrintText($"Sent {text.Length:N0} characters to the terminal's clipboard.");
    }

    private static string FindCodeBlock(string answer, string blockNumber)
    {
        var blocks = CodeBlock().Matches(answer);
        if (!int.TryParse(blockNumber, out var number) || number < 1 || number > blocks.Count)
        {
            throw new UsageException(
                $"The last answer has {blocks.Count} code block(s). Write /copy, or /copy N with the number of one."
            );
        }

        return blocks[number - 1].Groups["code"].Value;
    }

    // A fence of backticks or tildes, the code, and the same fence again.
    [GeneratedRegex(@"^ *(`{3,}|~{3,})[^\n]*\n(?<code>.*?)\r?\n *\1", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    /// <param name="known">The models to offer. The first is the one in use.</param>
    /// <returns>Null if the user keeps the model in use.</returns>
    private string? AskForModel(List<string> known)
    {
        List<Choice> choices = [new Choice(known[0], "in use")];
        choices.AddRange(known.Skip(1).Select(model => new Choice(model)));
        choices.Add(new Choice("Another"));

        var picked = Screen.Choose("Which model?", choices);
        if (picked is null or 0)
        {
            return null;
        }

        if (picked < known.Count)
        {
            return known[picked.Value];
        }

        return Screen.AskForText("Which model?", () => "provider/model[@variant], or the name of a pool");
    }

    private string? AskForMode()
    {
        Choice[] modes =
        [
            new("ask", "edits and commands ask"),
            new("acceptEdits", "edits run, commands ask"),
            new("plan", "nothing is changed"),
            new("auto", "edits run, and commands in a sandbox"),
        ];
        return Screen.Choose("Which mode?", modes) is { } picked ? modes[picked].Label : null;
    }

    private void EditNotes(string folder)
    {
        PrivateFolder.Create(folder);
        var notes = Path.Join(folder, "MEMORY.md");
        Screen.LendTerminal(() => Tty.RunInForeground(Tty.EditorOf(chat.Configuration.Variables), notes));
        Screen.PrintText("The next session starts with these notes.");
    }
}
