using System.CommandLine;
using System.CommandLine.Parsing;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary>Parses the arguments, runs the command, and turns each kind of failure into its message and exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, CancellationToken cancel)
    {
        var global = new GlobalOptions();
        var root = new AgentCommand(global).Build();
        Array.ForEach([new AuditCommand(global, isGate: false).Build(), new AuditCommand(global, isGate: true).Build(), new RulesCommand().Build(), new SbomCommand(global).Build()], root.Subcommands.Add);
        root.Subcommands.Add(new Command("permissions", "See why a call is allowed or refused.") { new ExplainCommand(global).Build(), new DecisionsCommand(global).Build() });
        Array.ForEach([new TrustCommand(global).Build(), new AuthCommand(global).Build(), new ModelsCommand(global).Build(), new DoctorCommand(global).Build()], root.Subcommands.Add);
        Array.ForEach([new SessionsCommand(global).Build(), new AgentCommand(global).BuildResume(), new RewindCommand(global).Build(), new ExportCommand(global).Build()], root.Subcommands.Add);
        Array.ForEach([new ImportCommand(global).Build(), new WorktreeCommand(global).Build(), new CleanupCommand(global).Build()], root.Subcommands.Add);
        Array.ForEach([new ConfigCommand(global).Build(), new McpCommand(global).Build()], root.Subcommands.Add);
        Array.ForEach([new ServeCommand(global, isWeb: true).Build(), new ServeCommand(global, isWeb: false).Build(), new DaemonCommand(global).Build(), new HeadlessCommand(global).Build(), new AcpCommand(global).Build()], root.Subcommands.Add);
        root.Subcommands.Add(Alias("help", "Show this help, or a command's.", words => root.Parse([.. words, "--help"]).Invoke()));
        root.Subcommands.Add(Alias("version", "Show the version.", _ => root.Parse("--version").Invoke()));
        global.AddTo(root);

        // A command's help would list the prompt among its own arguments.
        root.Arguments[0].Hidden = args is [var first, _, ..] && root.Subcommands.Any(command => command.Name == first);
        var isGate = false;
        try
        {
            // With response files on, a prompt that starts with @ would be taken for a file of arguments.
            var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            isGate = parsed.CommandResult.Command.Name is AuditCommand.GateName or "merge";
            RejectMistakes(parsed, args);
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, cancel);
        }
        catch (Exception error)
        {
            var (code, message) = error switch
            {
                UsageException => (ExitCode.Usage, error.Message),
                OperationCanceledException when cancel.IsCancellationRequested => (ExitCode.Interrupted, "Interrupted."),
                _ when error.IsFileError() => (ExitCode.Failed, error.Message),
                _ => (ExitCode.Failed, $"This is a fault in Keel {Product.Version}. Please report it with the text below.\n{error}"),
            };
            Output.Error(message);

            // For a gate, 1 means findings and nothing else.
            return isGate && code == ExitCode.Failed ? ExitCode.Usage : code;
        }
    }

    private static Command Alias(string name, string description, Func<string[], int> run)
    {
        var words = new Argument<string[]>("COMMAND") { Hidden = true };
        var command = new Command(name, description) { words };
        command.SetAction(parsed => run(parsed.GetValue(words) ?? []));
        return command;
    }

    /// <summary>The parser takes an unknown option for a prompt, path or rule, which would hide a slip such as <c>--disalowedTools</c>.</summary>
    private static void RejectMistakes(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See 'keel {string.Concat(parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $"{token.Value} "))}--help'.";
        var suspects = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (suspects.FirstOrDefault(text => text is ['-', not (>= '0' and <= '9'), ..] && !text.Any(char.IsWhiteSpace) && args.Contains(text)) is { } unknown)
        {
            var options = command.Options.Concat(parsed.RootCommandResult.Command.Options.Where(option => option.Recursive));
            var names = options.SelectMany(option => option.Aliases.Prepend(option.Name)).Where(name => name.StartsWith("--"));
            throw new UsageException($"Unknown option '{unknown}'. Did you mean '{Spelling.Nearest(unknown.Split('=')[0], names)}'? {help}");
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new UsageException($"{first.Message.ReplaceLineEndings("").Replace('\t', ' ').TrimEnd('.')}. {help}");
        }
    }
}
