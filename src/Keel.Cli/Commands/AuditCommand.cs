using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Dependencies;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel audit [PATH]</c> and <c>keel audit-ci [PATH]</c>. Both scan, check dependencies, ask a model if one was
/// chosen, and deliver the report.
/// </summary>
/// <param name="isGate">
/// Whether the command is <c>audit-ci</c>, which has different defaults and exit codes, and no <c>--fix</c>.
/// </param>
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
    private readonly Option<bool> _deps = CommonOptions.Switch(
        "--deps",
        "Also check lockfiles against OSV, which is sent their packages' names and versions."
    );
    private readonly Option<string> _database = new("--osv-db")
    {
        Description = "Check lockfiles offline, against a folder or zip of OSV records.",
        HelpName = "PATH",
    };
    private readonly Option<bool> _fix = CommonOptions.Switch(
        "--fix",
        "Apply the rewrites that are safe by construction."
    );
    private readonly Option<bool> _dryRun = CommonOptions.Switch(
        "--dry-run",
        "With --fix, print the diff and change nothing."
    );

    public Command Build()
    {
        var command = isGate ? CreateGateCommand() : CreateAuditCommand();
        command.AddOptions(_report.All);
        command.AddOptions(_scan.Packs, _scan.Rules, _since, _deps, _database);
        command.AddOptions(_models.All);
        command.AddOptions(_shard, _scan.NoCache);
        command.SetAction(RunAsync);
        return command;
    }

    private Command CreateGateCommand() =>
        new(GateName, "Audit in CI: write SARIF, and exit with 1 for findings and 2 if the scan failed.") { _path };

    private Command CreateAuditCommand() =>
        new("audit", "Scan source code for security flaws, offline.")
        {
            _path,
            _fix,
            _dryRun,
            new AuditFixCommand(global).Build(),
            new AuditMergeCommand(global).Build(),
            new AuditRoutesCommand(global).Build(),
        };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var target = parsed.GetValue(_path) ?? ".";
        var shard = parsed.GetValue(_shard) is { } shardText ? Shard.Parse(shardText) : null;
        var delivery = _report.Read(parsed, configuration, target, isShard: shard is not null);
        var askModel = _models.Read(parsed, configuration);
        var book = _scan.Book(parsed, target);
        RejectConflictingFlags(parsed, delivery);

        var options = _scan.Read(parsed, target, configuration) with
        {
            OwnFiles = [.. new[] { delivery.File, delivery.BaselineFile }.OfType<string>()],
            Shard = shard,
            Since = await ReadEarlierRevisionAsync(parsed, target, cancel),
        };

        AuditResult Scan()
        {
            var everything = ScanOptions.Scan(book, options, configuration, cancel);
            return Baseline.Apply(everything, delivery.Accepted);
        }

        var result = Scan();
        if (WantsFixes(parsed))
        {
            var fixes = new AutomaticFixes(book, configuration);
            if (IsDryRun(parsed))
            {
                fixes.PrintDiff(result, cancel);
                return ExitCode.Success;
            }

            var changedFiles = fixes.Apply(result, cancel);
            if (changedFiles > 0)
            {
                result = Scan();
            }
        }

        // A single shard may have no files. If an unsharded CI audit finds none, the checkout is probably broken.
        if (isGate && result is { Files: 0, Shard: null })
        {
            var failure = $"There was nothing to scan in {target}. Check the checkout and the ignore files.";
            result = result with { Failures = [failure] };
        }

        if (ChecksDependencies(parsed, shard))
        {
            var check = new DependencyCheck(parsed.GetValue(_database), configuration.Audit.OsvService);
            result = await check.AddToAsync(result, options, cancel);
        }

        result = await askModel(result, options, cancel);
        return delivery.Deliver(result);
    }

    private bool WantsFixes(ParseResult parsed) => !isGate && parsed.GetValue(_fix);

    private bool IsDryRun(ParseResult parsed) => !isGate && parsed.GetValue(_dryRun);

    /// <summary>Dependencies are not divided between shards. The first shard checks them all.</summary>
    private bool ChecksDependencies(ParseResult parsed, Shard? shard)
    {
        var isWanted = parsed.GetValue(_deps) || parsed.GetValue(_database) is not null;
        var isFirstOrOnlyShard = shard is null || shard.Index == 1;
        return isWanted && isFirstOrOnlyShard;
    }

    private void RejectConflictingFlags(ParseResult parsed, ReportDelivery delivery)
    {
        if (IsDryRun(parsed) && !WantsFixes(parsed))
        {
            throw new UsageException("--dry-run shows what --fix would do. Add --fix.");
        }

        if (delivery.WritesBaseline && IsPartialScan(parsed))
        {
            throw new UsageException("A baseline is of the whole scan. Leave out --since and --pack.");
        }

        if (parsed.GetValue(_database) is { } database && !Path.Exists(database))
        {
            throw new UsageException($"--osv-db {database} does not exist. Name a folder or zip of OSV records.");
        }
    }

    private bool IsPartialScan(ParseResult parsed) =>
        parsed.GetValue(_since) is not null || _scan.ChosenPacks(parsed) is not [];

    /// <returns>The state that <c>--since</c> compares with, or null without that flag.</returns>
    private async Task<Revision?> ReadEarlierRevisionAsync(ParseResult parsed, string target, CancellationToken cancel)
    {
        if (parsed.GetValue(_since) is not { } reference)
        {
            return null;
        }

        var folder = FolderOf(target);
        var git = new Git(global.ReadSilently(parsed, new Flags(), folder));
        return await GitRevision.ReadAsync(git, folder, reference, cancel);
    }

    /// <summary>The target itself if it is a folder, and otherwise the folder that holds it.</summary>
    private static string FolderOf(string target)
    {
        if (Directory.Exists(target))
        {
            return ResolvedPath.From(target, Environment.CurrentDirectory).Real;
        }

        return Path.GetDirectoryName(Path.GetFullPath(target))!;
    }
}
