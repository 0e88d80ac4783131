using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Settings;

namespace Keel.Tools.Auditing;

/// <summary>An audit from within a session, whoever asks for it. It finds what <c>keel audit</c> would.</summary>
public static class ProjectAudit
{
    /// <summary>The project's own models can declare code safe, so they wait for trust.</summary>
    internal static RuleBook Book(Configuration configuration) =>
        new(configuration.Trust is { IsTrusted: true, RulesFolder: var own } && Directory.Exists(own) ? [own] : []);

    public static AuditResult Scan(Configuration configuration, string path, CancellationToken cancel)
    {
        var options = new AuditOptions(path, configuration.LegacyEncoding, configuration.UserIgnoreFile)
        {
            CacheFolder = configuration.Paths.AuditCacheDir,
            OwnFiles = [Baseline.PathFor(path, configuration.Workspace)],
        };
        return new Auditor(Book(configuration)).Run(options, (_, _) => { }, cancel);
    }

    /// <summary>With what the baseline accepts set aside.</summary>
    public static AuditResult Report(Configuration configuration, string path, CancellationToken cancel) =>
        Baseline.Apply(
            Scan(configuration, path, cancel),
            Baseline.ReadIfPresent(Baseline.PathFor(path, configuration.Workspace))
        );
}
