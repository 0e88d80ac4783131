using System.CommandLine;
using System.Text;

namespace Keel.Cli.Commands;

/// <summary>
/// Writes the Markdown reference of all commands, from the same definitions that parse them. A flag that several
/// commands share is described under the first, and the others refer to that one.
/// </summary>
internal sealed class CommandReference
{
    private const string Introduction = """
        # Commands

        This page is what `keel help --markdown` prints. Data goes to stdout, and progress and errors go to stderr.
        The exit code is 0 for success, 1 for a failed run or gate, 2 for wrong usage or configuration, and 130 for an
        interrupt.

        Every command takes these:

        """;

    private readonly StringBuilder _page = new();

    /// <summary>Maps each flag's table row to the first command whose section contains that row.</summary>
    private readonly Dictionary<Row, string> _describedUnder = [];

    private CommandReference() { }

    public static string Render(Command root)
    {
        var reference = new CommandReference();
        var globalOptions = root.Options.Where(option => option.Recursive && !option.Hidden);
        reference._page.Append(Introduction);
        reference.AppendTable(globalOptions.Select(DescribeOption).ToList());
        reference.AppendCommand(root, "keel");
        return reference._page.ToString();
    }

    /// <param name="fullName">The words that run the command, such as <c>keel config set</c>.</param>
    private void AppendCommand(Command command, string fullName)
    {
        var usage = string.Join(' ', command.Arguments.Select(UsageOf).Prepend(fullName));
        _page.Append($"\n## `{usage}`\n\n{command.Description}\n");

        var ownOptions = command.Options.Where(option => !option.Recursive && !option.Hidden);
        var optionsByCommand = ownOptions.ToLookup(option => ChooseWhereToDescribe(option, fullName));

        var argumentRows = command.Arguments.Select(DescribeArgument).Where(row => row.Meaning.Length > 0);
        var optionRows = optionsByCommand[fullName].Select(DescribeOption);
        AppendTable([.. argumentRows, .. optionRows]);

        foreach (var sharedOptions in optionsByCommand.Where(group => group.Key != fullName))
        {
            var names = string.Join(", ", sharedOptions.Select(option => $"`{option.Name}`"));
            _page.Append($"\nAs for `{sharedOptions.Key}`: {names}.\n");
        }

        foreach (var subcommand in command.Subcommands)
        {
            AppendCommand(subcommand, $"{fullName} {subcommand.Name}");
        }
    }

    /// <returns>The full name of this command, or of an earlier one that has described the same flag.</returns>
    private string ChooseWhereToDescribe(Option option, string currentCommand)
    {
        // --json is described under every command, because its row is shorter than a cross-reference.
        if (option.Name == "--json")
        {
            return currentCommand;
        }

        var row = DescribeOption(option);
        _describedUnder.TryAdd(row, currentCommand);
        return _describedUnder[row];
    }

    private void AppendTable(List<Row> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        _page.Append("\n| Argument | Meaning |\n|---|---|\n");
        foreach (var row in rows)
        {
            var syntax = row.Syntax.Replace("|", "\\|");
            var meaning = row.Meaning.Replace("|", "\\|").Replace("*", "\\*").Replace("<", "&lt;");
            _page.Append($"| `{syntax}` | {meaning} |\n");
        }
    }

    private static string UsageOf(Argument argument)
    {
        var isOptional = argument.Arity.MinimumNumberOfValues == 0;
        var isRepeatable = argument.Arity.MaximumNumberOfValues > 1;
        var usage = isOptional ? $"[{argument.Name}]" : argument.Name;
        return isRepeatable ? $"{usage}..." : usage;
    }

    private static Row DescribeArgument(Argument argument)
    {
        var meaning = argument.Description ?? string.Join(", ", CompletionCommand.ChoicesOf(argument));
        return new Row(argument.Name, meaning);
    }

    private static Row DescribeOption(Option option)
    {
        // The parser gives --help the aliases -?, /? and /h, which are not worth listing.
        var aliases = option.Aliases.Where(alias => alias.StartsWith('-') && alias != "-?");
        var syntax = string.Join(", ", aliases.Append(option.Name).OrderBy(name => name.Length));

        var takesValue = option.Arity.MaximumNumberOfValues > 0;
        if (takesValue)
        {
            var value = option.HelpName ?? string.Join('|', CompletionCommand.ChoicesOf(option));
            syntax = $"{syntax} {value}".TrimEnd();
        }

        return new Row(syntax, option.Description ?? "");
    }

    private sealed record Row(string Syntax, string Meaning);
}
