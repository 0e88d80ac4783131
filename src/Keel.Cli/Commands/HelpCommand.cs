using System.CommandLine;
using System.Text;
using Keel.Cli.Options;

namespace Keel.Cli.Commands;

/// <summary><c>keel help [COMMAND]</c>, and the command reference, which is made from the same definitions.</summary>
internal static class HelpCommand
{
    public static Command Build(Command root)
    {
        var (words, markdown) = (
            new Argument<string[]>("COMMAND"),
            Switch.Of("--markdown", "Print the reference of all commands.")
        );
        Command command = new("help", "Show this help, or a command's.") { words, markdown };
        command.SetAction(parsed =>
            parsed.GetValue(markdown) ? Print(root) : root.Parse([.. parsed.GetValue(words) ?? [], "--help"]).Invoke()
        );
        return command;
    }

    private static int Print(Command root)
    {
        var page = new StringBuilder(
            "# Commands\n\nThis page is what `keel help --markdown` prints. Data goes to stdout, and progress and errors to stderr. The exit code is 0 for\n"
                + "success, 1 for a failed run or gate, 2 for wrong usage or configuration, and 130 for an interrupt.\n\nEvery command takes these:\n\n"
        );
        page.Append(Table(root.Options.Where(option => option is { Recursive: true, Hidden: false }).Select(Row)));
        Describe(page, root, "keel", []);
        Output.Data(page.ToString());
        return ExitCode.Success;
    }

    /// <param name="told">The command under which each flag first stood, so that it is described once.</param>
    private static void Describe(
        StringBuilder page,
        Command command,
        string name,
        Dictionary<(string, string), string> told
    )
    {
        var usage = string.Concat(
            command.Arguments.Select(argument =>
                $" {(argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Name)}{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}"
            )
        );
        var options = command
            .Options.Where(option => option is { Hidden: false, Recursive: false })
            .ToLookup(option => told.TryAdd(Row(option), name) || option.Name == "--json" ? name : told[Row(option)]);
        page.Append($"\n## `{name}{usage}`\n\n{command.Description}\n");
        var rows = command
            .Arguments.Select(argument =>
                (argument.Name, argument.Description ?? string.Join(", ", CompletionCommand.ChoicesOf(argument)))
            )
            .Where(row => row.Item2 is not "")
            .Concat(options[name].Select(Row))
            .ToList();
        page.Append(rows is [] ? "" : $"\n{Table(rows)}");
        foreach (var shared in options.Where(group => group.Key != name))
        {
            page.Append(
                $"\nAs for `{shared.Key}`: {string.Join(", ", shared.Select(option => $"`{option.Name}`"))}.\n"
            );
        }

        foreach (var below in command.Subcommands)
        {
            Describe(page, below, $"{name} {below.Name}", told);
        }
    }

    private static (string, string) Row(Option option) =>
        (
            $"{string.Join(", ", option.Aliases.Where(alias => alias is ['-', not '?', ..]).Append(option.Name).OrderBy(name => name.Length))} {(option.Arity.MaximumNumberOfValues == 0 ? "" : option.HelpName ?? string.Join('|', CompletionCommand.ChoicesOf(option)))}".TrimEnd(),
            option.Description ?? ""
        );

    private static string Table(IEnumerable<(string Name, string Text)> rows) =>
        $"| Argument | Meaning |\n|---|---|\n{string.Concat(rows.Select(row => $"| `{row.Name.Replace("|", "\\|")}` | {row.Text.Replace("|", "\\|").Replace("*", "\\*").Replace("<", "&lt;")} |\n"))}";
}
