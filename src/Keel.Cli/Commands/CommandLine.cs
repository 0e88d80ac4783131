using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary>Parses the arguments, runs the command, and turns each kind of failure into its message and exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, CancellationToken cancel)
    {
        var root = Build();
        if (args is [CompletionCommand.Query, .. var words])
        {
            Output.Data(string.Concat(CompletionCommand.Suggest(root, words).Select(word => $"{word}\n")));
            return ExitCode.Success;
        }

        // A command's help would list the prompt among its own arguments.
        root.Arguments[0].Hidden = args is [var first, _, ..] && root.Subcommands.Any(command => command.Name == first);
        var isGate = false;
        try
        {
            // With response files on, a prompt that starts with @ would be taken for a file of arguments.
            var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            isGate = parsed.CommandResult.Command.Name is AuditCommand.GateName or "merge";
            RejectMistakes(parsed, args);
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                cancel
            );
        }
        catch (Exception error)
        {
            var (code, message) = error switch
            {
                UsageException => (ExitCode.Usage, error.Message),
                OperationCanceledException when cancel.IsCancellationRequested => (
                    ExitCode.Interrupted,
                    "Interrupted."
                ),
                _ when error.IsFileError() => (ExitCode.Failed, error.Message),
                _ => (
                    ExitCode.Failed,
                    $"This is a fault in Keel {Product.Version}. Please report it with the text below.\n{error}"
                ),
            };
            Output.Error(message);

            // For a gate, 1 means findings and nothing else.
            return isGate && code == ExitCode.Failed ? ExitCode.Usage : code;
        }
    }

    private static RootCommand Build()
    {
        var global = new GlobalOptions();
        var (root, version) = (new AgentCommand(global).Build(), new Command("version", "Show the version."));
        version.Action = root.Options.OfType<VersionOption>().Single().Action = new ShowVersion();
        Command[] commands =
        [
            new AuditCommand(global, isGate: false).Build(),
            new AuditCommand(global, isGate: true).Build(),
            new RulesCommand().Build(),
            new SbomCommand(global).Build(),
            new("permissions", "See why a call is allowed or refused.")
            {
                new ExplainCommand(global).Build(),
                new DecisionsCommand(global).Build(),
            },
            new TrustCommand(global).Build(),
            new AuthCommand(global).Build(),
            new ModelsCommand(global).Build(),
            new DoctorCommand(global).Build(),
            new SessionsCommand(global).Build(),
            new AgentCommand(global).BuildResume(),
            new RewindCommand(global).Build(),
            new ExportCommand(global).Build(),
            new ImportCommand(global).Build(),
            new WorktreeCommand(global).Build(),
            new CleanupCommand(global).Build(),
            new ConfigCommand(global).Build(),
            new McpCommand(global).Build(),
            new ServeCommand(global, isWeb: false).Build(),
            new ServeCommand(global, isWeb: true).Build(),
            new DaemonCommand(global).Build(),
            new HeadlessCommand(global).Build(),
            new AcpCommand(global).Build(),
            new UpdateCommand().Build(),
            CompletionCommand.Build(),
            HelpCommand.Build(root),
            version,
        ];
        Array.ForEach(commands, root.Subcommands.Add);
        global.AddTo(root);
        return root;
    }

    /// <summary>The parser takes an unknown option for a prompt, path or rule, which would hide a slip such as <c>--disalowedTools</c>.</summary>
    private static void RejectMistakes(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        var help =
            $"See 'keel {string.Concat(parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $"{token.Value} "))}--help'.";
        var suspects = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value);
        if (
            suspects.FirstOrDefault(text =>
                text is ['-', not (>= '0' and <= '9'), ..] && !text.Any(char.IsWhiteSpace) && args.Contains(text)
            ) is
            { } unknown
        )
        {
            var options = command.Options.Concat(
                parsed.RootCommandResult.Command.Options.Where(option => option.Recursive)
            );
            var names = options
                .SelectMany(option => option.Aliases.Prepend(option.Name))
                .Where(name => name.StartsWith("--"));
            throw new UsageException(
                $"Unknown option '{unknown}'. Did you mean '{Spelling.Nearest(unknown.Split('=')[0], names)}'? {help}"
            );
        }

        if (parsed.Errors is [var first, ..])
        {
            throw new UsageException($"{first.Message.ReplaceLineEndings("").Replace('\t', ' ').TrimEnd('.')}. {help}");
        }
    }

    /// <summary>The library would show the assembly's version, and not the release's.</summary>
    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Output.Data($"{Product.Version}\n");
            return ExitCode.Success;
        }
    }
}
