using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Dependencies;
using Keel.Audit.Fixes;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Cli.Commands;

/// <summary><c>keel audit [PATH]</c>, and <c>keel audit-ci [PATH]</c>, which differs in its defaults and exit codes.</summary>
internal sealed class AuditCommand(GlobalOptions global, bool isGate)
{
    public const string GateName = "audit-ci";

    private readonly Argument<string?> _path = ScanOptions.PathArgument();
    private readonly ScanOptions _scan = new();
    private readonly ReportOptions _report = new(isGate);
    private readonly ModelOptions _models = new();
    private readonly Option<string> _since = new("--since")
    {
        Description = "Report only what was introduced since this commit or branch.",
        HelpName = "REF",
    };
    private readonly Option<string> _shard = new("--shard")
    {
        Description = "Do one of N parts, for 'keel audit merge'.",
        HelpName = "I/N",
    };
    private readonly Option<bool> _deps = Switch.Of(
        "--deps",
        "Also check lockfiles against OSV, which is sent their packages' names and versions."
    );
    private readonly Option<string> _database = new("--osv-db")
    {
        Description = "Check lockfiles offline, against a folder or zip of OSV records.",
        HelpName = "PATH",
    };
    private readonly Option<bool> _fix = Switch.Of("--fix", "Apply the rewrites that are safe by construction.");
    private readonly Option<bool> _dryRun = Switch.Of("--dry-run", "With --fix, print the diff and change nothing.");

    public Command Build()
    {
        Command command = isGate
            ? new(GateName, "Audit in CI: write SARIF, and exit with 1 for findings and 2 if the scan failed.")
            {
                _path,
            }
            : new("audit", "Scan source code for security flaws, offline.")
            {
                _path,
                _fix,
                _dryRun,
                new AuditFixCommand(global).Build(),
                BuildMerge(),
            };
        _report
            .All.Concat([_scan.Packs, _scan.Rules, _since, _deps, _database])
            .Concat(_models.All)
            .Concat([_shard, _scan.NoCache])
            .ToList()
            .ForEach(command.Options.Add);
        command.SetAction(RunAsync);
        return command;
    }

    private Command BuildMerge()
    {
        var (files, report) = (
            new Argument<string[]>("FILE")
            {
                Description = "The report of each shard.",
                Arity = ArgumentArity.OneOrMore,
            },
            new ReportOptions(isGate: false)
        );
        Command command = new("merge", "Join the reports of all shards into the report of the whole scan.") { files };
        report.All.ToList().ForEach(command.Options.Add);
        command.SetAction(parsed =>
            report
                .Read(parsed, global.Load(parsed, new Flags()), ".", isShard: false)
                .Deliver(ShardReport.Merge(parsed.GetValue(files)!))
        );
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (configuration, target, database) = (
            global.Load(parsed, new Flags()),
            parsed.GetValue(_path) ?? ".",
            parsed.GetValue(_database)
        );
        var (shard, fixes, isDry) = (
            parsed.GetValue(_shard) is { } part ? Shard.Parse(part) : null,
            !isGate && parsed.GetValue(_fix),
            !isGate && parsed.GetValue(_dryRun)
        );
        var (delivery, askModel, book) = (
            _report.Read(parsed, configuration, target, shard is not null),
            _models.Read(parsed, configuration),
            _scan.Book(parsed, target)
        );
        _ =
            isDry && !fixes ? throw new UsageException("--dry-run shows what --fix would do. Add --fix.")
            : delivery.WritesBaseline && (parsed.GetValue(_since) is not null || _scan.ChosenPacks(parsed) is not [])
                ? throw new UsageException("A baseline is of the whole scan. Leave out --since and --pack.")
            : database is not null && !Path.Exists(database)
                ? throw new UsageException($"--osv-db {database} does not exist. Name a folder or zip of OSV records.")
            : 0;

        var folder = Directory.Exists(target)
            ? ResolvedPath.From(target, Environment.CurrentDirectory).Real
            : Path.GetDirectoryName(Path.GetFullPath(target))!;
        var options = _scan.Read(parsed, target, configuration) with
        {
            OwnFiles = [.. new[] { delivery.File, delivery.BaselineFile }.OfType<string>()],
            Shard = shard,
            Since = parsed.GetValue(_since) is { } since
                ? await GitRevision.ReadAsync(
                    new Git(global.Read(parsed, new Flags(), folder, _ => { })),
                    folder,
                    since,
                    cancel
                )
                : null,
        };
        var result = Scan();
        if (fixes && Fix(book, result, configuration, isDry, cancel) is var isChanged)
        {
            if (isDry)
            {
                return ExitCode.Success;
            }

            result = isChanged ? Scan() : result;
        }

        result =
            isGate && result is { Files: 0, Shard: null }
                ? result with
                {
                    Failures = [$"There was nothing to scan in {target}. Check the checkout and the ignore files."],
                }
                : result;
        if ((parsed.GetValue(_deps) || database is not null) && shard is null or { Index: 1 })
        {
            result = await new DependencyCheck(database, configuration.Audit.OsvService).AddToAsync(
                result,
                options,
                cancel
            );
        }

        return delivery.Deliver(await askModel(result, options, cancel));

        AuditResult Scan() => Baseline.Apply(ScanOptions.Scan(book, options, configuration, cancel), delivery.Accepted);
    }

    /// <returns>Whether there was anything to change.</returns>
    private static bool Fix(
        RuleBook book,
        AuditResult result,
        Configuration configuration,
        bool isDry,
        CancellationToken cancel
    )
    {
        var (findings, files) = (0, 0);
        foreach (var file in new Rewriter(book, configuration.LegacyEncoding).Plan(result, cancel))
        {
            var path = Path.Join(result.Root, file.Path);
            if (isDry)
            {
                Output.Data(SafeText.ForTerminal(file.Diff));
            }
            else
            {
                _ = RegularFile.Read(path, int.MaxValue).AsSpan().SequenceEqual(file.Before)
                    ? 0
                    : throw new IOException($"{file.Path} changed during the scan, and is untouched. Run it again.");
                AtomicFile.Write(path, file.After, configuration.Paths.BackupsDir);
            }

            (findings, files) = (findings + file.Count, files + 1);
        }

        Output.Status(
            $"{(isDry ? "Would fix" : "Fixed")} {Summary.Count(findings, "finding")} in {Summary.Count(files, "file")}."
                + (
                    result.Open.Count() > findings
                        ? " The others have no safe rewrite; 'keel audit fix' hands them to the agent."
                        : ""
                )
        );
        return files > 0;
    }
}
