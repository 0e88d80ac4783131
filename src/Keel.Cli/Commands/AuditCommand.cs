using System.CommandLine;
using System.Text;
using Keel.Audit;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel audit [PATH]</c>.</summary>
internal sealed class AuditCommand(GlobalOptions global)
{
    private const int TextWidth = 100;

    private readonly Argument<string?> _path = new("PATH") { Description = "A folder or a file. Default: the current folder.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _format = new Option<string>("--format") { Description = "Default: by the ending of --out, or text." }
        .AcceptOnlyFromAmong("text", "markdown", "json", "sarif");

    private readonly Option<bool> _json = Switch.Of("--json", "The same as --format json.");
    private readonly Option<string> _out = new("--out", "-o") { Description = "Write the report here instead of to stdout.", HelpName = "FILE" };
    private readonly Option<bool> _skipVerify = Switch.Of("--skip-verify", "Send nothing to a model. No audit in this version does.");

    private readonly Option<string[]> _rules = new("--rules") { Description = "A folder of your own rules and library models. May be repeated.", HelpName = "DIR" };

    public Command Build()
    {
        Command command = new("audit", "Scan source code for security flaws, offline.") { _path, _format, _json, _out, _rules, _skipVerify };
        command.SetAction((parsed, cancel) => Task.FromResult(Run(parsed, cancel)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.Load(parsed, new Flags());
        var file = parsed.GetValue(_out) is { } given and not ("-" or "/dev/stdout") ? ReportFile(given, configuration) : null;
        var format = ChooseFormat(parsed, file);
        var options = new AuditOptions(parsed.GetValue(_path) ?? ".", configuration.LegacyEncoding, configuration.UserIgnoreFile, file);
        var book = new RuleBook(RuleFolders(parsed, options.Target).Select(folder => Path.GetFullPath(folder, configuration.Workspace)).Distinct());
        var result = ProgressBar.Around("Auditing", configuration.Variables, report => new Auditor(book).Run(options, report, cancel));

        var text = format switch
        {
            "markdown" => MarkdownReport.Render(result),
            "json" => JsonReport.Render(result),
            "sarif" => SarifReport.Render(result),
            _ => TextFor(configuration, toTerminal: file is null && Stdio.Output.IsTerminal).Render(result),
        };
        if (file is null)
        {
            Output.Data(text);
        }
        else
        {
            AtomicFile.Write(file, Encoding.UTF8.GetBytes(text), configuration.Paths.BackupsDir);
            Output.Status($"{Summary.Of(result)} The report is in {parsed.GetValue(_out)}.");
        }

        return ExitCode.Success;
    }

    /// <summary>The scanned project's own rules are in the nearest <c>.keel/rules</c> up to the top of its repository.</summary>
    private IEnumerable<string> RuleFolders(ParseResult parsed, string target)
    {
        var start = Path.GetFullPath(target);
        var own = Paths.Upwards(start, GitRepository.Find(start)?.Root ?? (Paths.IsWithin(Environment.CurrentDirectory, start) ? Environment.CurrentDirectory : start))
            .Select(folder => Path.Join(folder, ".keel/rules")).Where(Directory.Exists).Take(1);
        return own.Concat(parsed.GetValue(_rules) ?? []);
    }

    /// <summary>Checked first, so that a long scan is not wasted on a name that cannot be written.</summary>
    private static string ReportFile(string given, Configuration configuration)
    {
        var path = ResolvedPath.From(given, configuration.Workspace).Real;
        return FileStatus.Of(path).Kind is FileKind.Missing or FileKind.Regular
            ? path
            : throw new UsageException($"--out {given} is not a regular file. Name a file, or leave --out off to use stdout.");
    }

    private string ChooseFormat(ParseResult parsed, string? file) => (parsed.GetValue(_format), parsed.GetValue(_json)) switch
    {
        (null or "json", true) => "json",
        (var other, true) => throw new UsageException($"--json and --format {other} contradict each other. Pass only one of them."),
        ({ } format, _) => format,
        _ => Path.GetExtension(file) switch { ".md" => "markdown", ".json" => "json", ".sarif" => "sarif", _ => "text" },
    };

    private static TextReport TextFor(Configuration configuration, bool toTerminal) => new(
        configuration.Workspace,
        toTerminal && Output.AllowsColour(configuration.Variables),
        toTerminal && Stdio.Output.Columns is > 0 and < TextWidth and var columns ? columns : TextWidth);
}
