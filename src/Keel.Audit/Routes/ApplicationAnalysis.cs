using Keel.Audit.Access;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Rules;

namespace Keel.Audit.Routes;

/// <summary>
/// Builds the model of each language's application, and runs the analyses that need it. Nothing of this is cached. It
/// is worked out from the packed code on every scan, so it cannot go stale when a far file changes.
/// </summary>
internal sealed class ApplicationAnalysis(RuleBook book, AuditLog log)
{
    public List<Route> Routes { get; } = [];

    public List<Hit> Hits { get; } = [];

    /// <summary>Says where routes may have been missed, and why.</summary>
    public List<string> Gaps { get; } = [];

    public void Run(IEnumerable<FileRecord> files, CancellationToken cancel)
    {
        var withCode = files.Where(file => file.Code.Count > 0).OrderBy(file => file.Path, StringComparer.Ordinal);
        foreach (var language in withCode.GroupBy(file => Language.FamilyOf(file.Language!)))
        {
            try
            {
                Analyse(language.Key, [.. language], cancel);
            }
            catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
            {
                RecordGap($"{language.Key} code", PartialCause.FromException(error));
            }
        }
    }

    private void Analyse(string language, List<FileRecord> files, CancellationToken cancel)
    {
        if (ApplicationBuilder.Build(language, files, book.FrameworksOf(language), cancel) is not { } application)
        {
            return;
        }

        Routes.AddRange(application.Routes);
        foreach (var (path, cause) in application.Failures)
        {
            RecordGap(path.Length > 0 ? path : $"{language} code", cause);
        }

        Hits.AddRange(FindHits(application));
    }

    /// <summary>Each analysis of the whole application is called here.</summary>
    private List<Hit> FindHits(Application application)
    {
        return AccessAnalysis.FindHits(book, application);
    }

    private void RecordGap(string where, PartialCause cause)
    {
        log.RecordSurvived([cause], where);
        Gaps.Add($"Routes in {where} may be missing: {cause.Description}.");
    }
}
