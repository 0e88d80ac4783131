using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Auditing;

/// <summary>The flags that choose rules, and the scan that they describe.</summary>
internal sealed class ScanOptions
{
    public Option<string[]> Rules { get; } =
        new("--rules")
        {
            Description = "A folder of your own rules and library models. May be repeated.",
            HelpName = "DIR",
        };

    public Option<string[]> Packs { get; } =
        new("--pack")
        {
            Description = $"Only these packs: {string.Join(", ", RuleBook.Packs)}. May be repeated.",
            HelpName = "NAME",
        };

    public Option<bool> NoCache { get; } =
        Switch.Of("--no-cache", "Neither use nor keep the results of earlier scans.");

    public static Argument<string?> PathArgument() =>
        new("PATH")
        {
            Description = "A folder or a file. Default: the current folder.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static AuditResult Scan(
        RuleBook book,
        AuditOptions options,
        Configuration configuration,
        CancellationToken cancel
    ) =>
        ProgressBar.Around("Auditing", configuration.Variables, report =>
            new Auditor(
                book,
                new AuditLog(new RotatingLog(configuration.Paths.LogsDir, TimeProvider.System, Output.Warning))
            ).Run(options, report, cancel)
        );

    /// <summary>The scanned project's own rules are in the nearest <c>.keel/rules</c> up to the top of its repository.</summary>
    public RuleBook Book(ParseResult parsed, string target)
    {
        var start = Path.GetFullPath(target);
        var own = Paths
            .Upwards(
                start,
                GitRepository.Find(start)?.Root
                    ?? (Paths.IsWithin(Environment.CurrentDirectory, start) ? Environment.CurrentDirectory : start)
            )
            .Select(folder => Path.Join(folder, ".keel/rules"))
            .Where(Directory.Exists)
            .Take(1);
        return new RuleBook(
            own.Concat(parsed.GetValue(Rules) ?? []).Select(folder => Path.GetFullPath(folder)).Distinct()
        );
    }

    public string[] ChosenPacks(ParseResult parsed) =>
        [
            .. (parsed.GetValue(Packs) ?? [])
                .SelectMany(names => names.Split(','))
                .Select(name =>
                    new Platform.Documents.DataScalar(new Platform.Documents.Origin("--pack"), name.Trim()).AsChoice(
                        RuleBook.Packs
                    )
                ),
        ];

    public AuditOptions Read(ParseResult parsed, string target, Configuration configuration) =>
        new(target, configuration.LegacyEncoding, configuration.UserIgnoreFile)
        {
            Packs = ChosenPacks(parsed),
            CacheFolder = parsed.GetValue(NoCache) ? null : configuration.Paths.AuditCacheDir,
            Warn = Output.Warning,
        };
}
