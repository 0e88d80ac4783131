using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.FrontEnds;
using Keel.Audit.Flow.Solving;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Syntax;

namespace Keel.Audit.Flow;

/// <summary>
/// The entry point of data-flow analysis. While the tree is scanned, each file is lowered (translated into the
/// intermediate form). Afterwards each language is solved on its own thread, and only the results that edits since the
/// last scan may have changed are recomputed.
/// </summary>
internal sealed class FlowAnalysis(RuleBook book)
{
    /// <summary>
    /// The stack size of a solver thread. The solver recurses as deeply as the calls that it follows, through up to
    /// <see cref="Budgets.NestedRuns"/> runs. The space is only reserved, and takes no memory until it is used.
    /// </summary>
    private const int StackBytes = 512 * ByteSize.MiB;

    public OpenParameters OpenParameters { get; init; }

    /// <summary>Reads a scanned file by its path. Templates are read only when some code renders them.</summary>
    public Func<string, string> ReadText { get; init; } = _ => "";

    /// <summary>What the last scan found.</summary>
    public ScanCache PreviousScan { get; init; } = ScanCache.Empty;

    /// <summary>The project's settings. They must all be added before <see cref="SolveAsync"/> is called.</summary>
    public ConfigValues Settings { get; } = new();

    /// <summary>
    /// Whether an exception is an internal error that the analysis should catch. The file is then reported as partly
    /// analysed, so that one unusual file cannot end an audit.
    /// </summary>
    public static bool IsRecoverable(Exception error) =>
        error is not (OperationCanceledException or OutOfMemoryException);

    /// <summary>Translates a file into the intermediate form.</summary>
    public static Unit Lower(SourceFile file, SyntaxTree tree)
    {
        var unit = new Unit(file.Path);
        try
        {
            unit.Body = FrontEnd.For(file.Language!.Name, unit).LowerFile(tree.Root);
        }
        catch (Exception error) when (IsRecoverable(error))
        {
            unit.MarkPartial(PartialCause.FromException(error));
        }

        return unit;
    }

    /// <summary>Brings each file's <see cref="FileRecord.Flow"/> up to date.</summary>
    public Task SolveAsync(IEnumerable<FileRecord> files, CancellationToken cancel)
    {
        // Any code may read a setting, so a changed setting invalidates all cached results. So does a new or
        // removed template, which any code may name.
        var templates = new TemplateChanges(files, PreviousScan);
        var mayReuse = PreviousScan.SettingsHash == Settings.Hash && !templates.HasOtherFiles;
        var last = mayReuse ? PreviousScan : ScanCache.Empty;

        List<Task> tasks = [];
        var filesWithCode = files.Where(file => file.Unit is not null || file.Code.Count > 0);
        foreach (var language in filesWithCode.GroupBy(file => Language.FamilyOf(file.Language!)))
        {
            tasks.Add(RunOnLargeStack(() => UpdateLanguage(language, last, templates, cancel)));
        }

        return Task.WhenAll(tasks);
    }

    /// <summary>Runs work that recurses as deeply as the scanned code on a thread of its own.</summary>
    public static Task RunOnLargeStack(Action work)
    {
        var completion = new TaskCompletionSource();
        var thread = new Thread(RunAndComplete, StackBytes) { IsBackground = true };
        thread.Start();
        return completion.Task;

        void RunAndComplete()
        {
            try
            {
                work();
                completion.SetResult();
            }
            catch (Exception error)
            {
                completion.SetException(error);
            }
        }
    }

    private void UpdateLanguage(
        IGrouping<string, FileRecord> language,
        ScanCache last,
        TemplateChanges templates,
        CancellationToken cancel
    )
    {
        // The order of the files affects the results, so it must not depend on which was parsed first.
        var files = language.OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        var solver = new IncrementalSolver(files, () => CreateOptions(language.Key, templates.Paths, cancel));
        solver.Update(last, templates.EditedPaths);
    }

    private SolverOptions CreateOptions(
        string language,
        IReadOnlyList<string> templatePaths,
        CancellationToken cancel
    ) =>
        new()
        {
            Dialect = Dialects.For(language),
            Library = book.LibraryOf(language),
            SinkKinds = book.Kinds,
            Settings = Settings,
            Session = new SessionValues(),
            Templates = new TemplateStore(templatePaths, ReadText),
            OpenParameters = OpenParameters,
            Cancel = cancel,
        };
}
