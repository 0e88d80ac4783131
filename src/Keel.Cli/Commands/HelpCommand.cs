using System.CommandLine;
using Keel.Cli.Options;

namespace Keel.Cli.Commands;

/// <summary><c>keel help [COMMAND]</c>, and <c>keel help --markdown</c>, which prints docs/commands.md.</summary>
internal sealed class HelpCommand(Command root)
{
    private readonly Argument<string[]> _words = new("COMMAND");
    private readonly Option<bool> _markdown = CommonOptions.Switch(
        "--markdown",
        "Print the reference of all commands."
    );

    public Command Build()
    {
        Command command = new("help", "Show this help, or a command's.") { _words, _markdown };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_markdown))
        {
            Output.Data(CommandReference.Render(root));
            return ExitCode.Success;
        }

        var words = parsed.GetValue(_words) ?? [];
        return root.Parse([.. words, "--help"]).Invoke();
    }
}
