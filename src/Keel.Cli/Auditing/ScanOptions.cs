using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Tools.Auditing;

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
        CommonOptions.Switch("--no-cache", "Neither use nor keep the results of earlier scans.");

    public static Argument<string?> PathArgument() =>
        new("PATH")
        {
            Description = "A folder or a file. Default: the current folder.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    /// <summary>Runs an audit, with a progress bar where there is a terminal.</summary>
    public static AuditResult Scan(
        RuleBook book,
        AuditOptions options,
        Configuration configuration,
        CancellationToken cancel
    )
    {
        var log = ProjectAudit.CreateLog(configuration, Output.Warning);
        return ProgressBar.ShowDuring("Auditing", configuration.Variables, onProgress =>
            new Auditor(book, log).Run(options, onProgress, cancel)
        );
    }

    /// <summary>The built-in rules, with the scanned project's own and those that <c>--rules</c> names.</summary>
    public RuleBook Book(ParseResult parsed, string target)
    {
        List<string> folders = [];
        if (FindProjectRules(target) is { } projectRules)
        {
            folders.Add(projectRules);
        }

        folders.AddRange(parsed.GetValue(Rules) ?? []);
        return new RuleBook(folders.Select(folder => Path.GetFullPath(folder)).Distinct());
    }

    /// <summary>
    /// The packs that <c>--pack</c> names, or none if the flag is absent. Each use of the flag takes a comma-separated
    /// list.
    /// </summary>
    public string[] ChosenPacks(ParseResult parsed)
    {
        var lists = parsed.GetValue(Packs) ?? [];
        return [.. lists.SelectMany(list => list.Split(',')).Select(RequirePackName)];
    }

    public AuditOptions Read(ParseResult parsed, string target, Configuration configuration) =>
        new(target, configuration.LegacyEncoding, configuration.UserIgnoreFile)
        {
            Packs = ChosenPacks(parsed),
            CacheFolder = parsed.GetValue(NoCache) ? null : configuration.Paths.AuditCacheDir,
            Warn = Output.Warning,
        };

    /// <summary>
    /// Searches upwards from the target for a <c>.keel/rules</c> folder, as far as the repository's root. Outside a
    /// repository the search stops at the working folder, or at the target itself if the target is outside the working
    /// folder.
    /// </summary>
    private static string? FindProjectRules(string target)
    {
        var start = Path.GetFullPath(target);
        var workingFolder = Environment.CurrentDirectory;
        var topWithoutRepository = Paths.IsWithin(workingFolder, start) ? workingFolder : start;
        var top = GitRepository.Find(start)?.Root ?? topWithoutRepository;
        var candidates = Paths.Upwards(start, top).Select(folder => Path.Join(folder, ".keel/rules"));
        return candidates.FirstOrDefault(Directory.Exists);
    }

    private static string RequirePackName(string name) =>
        new DataScalar(new Origin("--pack"), name.Trim()).AsChoice(RuleBook.Packs);
}
