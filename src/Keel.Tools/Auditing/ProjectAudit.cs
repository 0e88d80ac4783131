using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Tools.Auditing;

/// <summary>
/// Runs an audit from within a session, for the user or the model. It finds the same flaws as <c>keel audit</c>.
/// </summary>
public static class ProjectAudit
{
    /// <summary>Returns every finding, including those that the baseline accepts.</summary>
    public static AuditResult Scan(Configuration configuration, string path, CancellationToken cancel)
    {
        var options = new AuditOptions(path, configuration.LegacyEncoding, configuration.UserIgnoreFile)
        {
            CacheFolder = configuration.Paths.AuditCacheDir,
            OwnFiles = [Baseline.PathFor(path, configuration.Workspace)],
        };
        var auditor = new Auditor(LoadRules(configuration), CreateLog(configuration));
        return auditor.Run(options, onProgress: (_, _) => { }, cancel);
    }

    /// <summary>Scans, and sets aside the findings that the baseline accepts.</summary>
    public static AuditResult Report(Configuration configuration, string path, CancellationToken cancel)
    {
        var result = Scan(configuration, path, cancel);
        var baseline = Baseline.ReadIfPresent(Baseline.PathFor(path, configuration.Workspace));
        return Baseline.Apply(result, baseline);
    }

    /// <summary>
    /// Loads the audit rules. A project's own rules and library models can declare code safe, so they are loaded only
    /// if the project is trusted.
    /// </summary>
    internal static RuleBook LoadRules(Configuration configuration)
    {
        var trust = configuration.Trust;
        var hasOwnRules = trust.IsTrusted && Directory.Exists(trust.RulesFolder);
        return new RuleBook(hasOwnRules ? [trust.RulesFolder] : []);
    }

    /// <summary>Creates the log for the exceptions that an auditor recovers from.</summary>
    /// <param name="warn">Is told if the log cannot be written. Without it, that failure is ignored.</param>
    public static AuditLog CreateLog(Configuration configuration, Action<string>? warn = null) =>
        new(new RotatingLog(configuration.Paths.LogsDir, TimeProvider.System, onFailure: warn ?? (_ => { })));
}
