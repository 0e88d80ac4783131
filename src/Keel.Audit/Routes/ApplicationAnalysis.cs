using Keel.Audit.Access;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Routes.Documents;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit.Routes;

/// <summary>
/// Builds the model of each language's application, and runs the analyses that need it. Any file can change any route,
/// so a language's results are reused only if none of its files has changed, nor any document that they take routes
/// from. The routes themselves are not cached.
/// </summary>
/// <param name="tree">Where documents are looked for.</param>
internal sealed class ApplicationAnalysis(RuleBook book, AuditLog log, SourceTree? tree = null)
{
    private readonly Dictionary<string, IReadOnlyList<Route>> _routesByLanguage = [];
    private List<IGrouping<string, FileRecord>> _languages = [];

    /// <summary>One for each language.</summary>
    public List<ApplicationRecord> Records { get; } = [];

    public IEnumerable<Hit> Hits => Records.SelectMany(record => record.Hits);

    public IEnumerable<string> Gaps => Records.SelectMany(record => record.Gaps);

    /// <param name="earlier">The records of the last scan.</param>
    public void Run(IEnumerable<FileRecord> files, ApplicationRecord[] earlier, CancellationToken cancel)
    {
        var withCode = files.Where(file => file.Code.Count > 0).OrderBy(file => file.Path, StringComparer.Ordinal);
        _languages = [.. withCode.GroupBy(file => Language.FamilyOf(file.Language!))];
        foreach (var language in _languages)
        {
            var digest = DigestOf(language);
            var documents = new DocumentFiles(tree);
            var valid = Array.Find(earlier, record =>
                record.Digest == digest + documents.DigestOf(record.DocumentNames)
            );
            Records.Add(valid ?? Analyse(language, digest, cancel));
        }
    }

    /// <summary>The routes of all languages. A language whose results came from the cache is analysed now.</summary>
    public List<Route> ListRoutes()
    {
        foreach (var language in _languages.Where(language => !_routesByLanguage.ContainsKey(language.Key)))
        {
            var analysing = FlowAnalysis.RunOnLargeStack(() => Analyse(language, digest: "", CancellationToken.None));
            analysing.GetAwaiter().GetResult();
        }

        return [.. _languages.SelectMany(language => _routesByLanguage[language.Key])];
    }

    /// <summary>The length of the code differs if a file was only partly lowered.</summary>
    private static string DigestOf(IEnumerable<FileRecord> files) =>
        ContentHash.Of(string.Join('\n', files.Select(file => $"{file.Path} {file.Hash} {file.Code.Count}")));

    /// <param name="digest">That of the code, to which that of the documents is added.</param>
    private ApplicationRecord Analyse(IGrouping<string, FileRecord> files, string digest, CancellationToken cancel)
    {
        var documents = new DocumentFiles(tree);
        var (hits, gaps) = FindHitsAndGaps(files, documents, cancel);
        var names = documents.Names;
        return new ApplicationRecord(digest + documents.DigestOf(names), hits, gaps) { DocumentNames = names };
    }

    private (Hit[] Hits, string[] Gaps) FindHitsAndGaps(
        IGrouping<string, FileRecord> files,
        DocumentFiles documents,
        CancellationToken cancel
    )
    {
        var language = files.Key;
        _routesByLanguage[language] = [];
        try
        {
            if (
                ApplicationBuilder.Build(language, [.. files], book.FrameworksOf(language), documents, cancel)
                is not { } application
            )
            {
                return (Hits: [], Gaps: []);
            }

            _routesByLanguage[language] = application.Routes;
            string[] gaps =
            [
                .. application.Failures.Select(failure => RecordGap(failure.Key, language, failure.Value)),
            ];
            return ([.. FindHits(application)], gaps);
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            return (Hits: [], [RecordGap(path: "", language, PartialCause.FromException(error))]);
        }
    }

    /// <summary>Each analysis of the whole application is called here.</summary>
    private List<Hit> FindHits(Application application) => AccessAnalysis.FindHits(book, application);

    /// <param name="path">Empty if the gap is in no one file.</param>
    private string RecordGap(string path, string language, PartialCause cause)
    {
        var place = path.Length > 0 ? path : $"the {language} code";
        log.RecordSurvived([cause], place);
        return $"Routes or guards in {place} may be missing: {cause.Description}.";
    }
}
