using System.CommandLine;
using System.CommandLine.Invocation;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;

namespace Keel.Cli.Commands;

/// <summary>Parses the arguments, runs the command, and turns any failure into a message and an exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, CancellationToken cancel)
    {
        var root = BuildRoot();
        if (args.FirstOrDefault() == CompletionCommand.Query)
        {
            CompletionCommand.PrintSuggestions(root, args[1..]);
            return ExitCode.Success;
        }

        // Hide the root's PROMPT argument when a subcommand is named, or the subcommand's help would list it.
        var promptArgument = root.Arguments[0];
        promptArgument.Hidden = args.Length > 1 && root.Subcommands.Any(command => command.Name == args[0]);

        var isGate = false;
        try
        {
            // With response files on, a prompt that starts with @ would be taken for a file of arguments.
            var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
            var parsed = AuditRoutesCommand.Parse(args, arguments => root.Parse(arguments, parsing));
            isGate = parsed.CommandResult.Command.Name is AuditCommand.GateName or AuditMergeCommand.Name;
            UsageMistakes.Reject(parsed, args);

            // Keel reports exceptions and handles signals itself.
            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, cancel);
        }
        catch (Exception error)
        {
            var exitCode = ReportFailure(error, cancel);

            // For audit-ci and audit merge, exit code 1 is reserved for "there are findings".
            if (isGate && exitCode == ExitCode.Failed)
            {
                return ExitCode.Usage;
            }

            return exitCode;
        }
    }

    /// <summary>Prints the error, and returns its exit code.</summary>
    private static int ReportFailure(Exception error, CancellationToken cancel)
    {
        if (error is UsageException)
        {
            Output.Error(error.Message);
            return ExitCode.Usage;
        }

        if (error is OperationCanceledException && cancel.IsCancellationRequested)
        {
            Output.Error("Interrupted.");
            return ExitCode.Interrupted;
        }

        if (error.IsFileError())
        {
            Output.Error(error.Message);
            return ExitCode.Failed;
        }

        Output.Error($"This is a fault in Keel {Product.Version}. Please report it with the text below.\n{error}");
        return ExitCode.Failed;
    }

    private static RootCommand BuildRoot()
    {
        var global = new GlobalOptions();
        var root = new AgentCommand(global).Build();

        var showVersion = new ShowVersion();
        root.Options.OfType<VersionOption>().Single().Action = showVersion;
        var version = new Command("version", "Show the version.") { Action = showVersion };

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
            new AgentCommand(global).BuildResumeCommand(),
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
            new HelpCommand(root).Build(),
            version,
        ];
        foreach (var command in commands)
        {
            root.Subcommands.Add(command);
        }

        global.AddTo(root);
        return root;
    }

    /// <summary>
    /// Prints the release's version. The parser's built-in action would print the assembly's version.
    /// </summary>
    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            Output.Line(Product.Version);
            return ExitCode.Success;
        }
    }
}
