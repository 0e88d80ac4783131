using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.FrontEnds;
using Keel.Audit.Flow.Solving;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Syntax;

namespace Keel.Audit.Flow;

/// <summary>Collects each file's intermediate form while the tree is scanned, and then solves each language.</summary>
internal sealed class FlowAnalysis(RuleBook book)
{
    // Reserved, not used: the solver recurses as deeply as the calls that it follows.
    private const int StackBytes = 512 * ByteSize.MiB;

    private readonly ConcurrentBag<(string Language, Dialect Dialect, Unit Unit)> _units = [];
    private readonly ConcurrentDictionary<int, Vocabulary> _words = [];

    public bool SuspectsCallers { get; init; }

    public ConfigValues Settings { get; } = new();

    /// <summary>The files of which some part lay beyond a budget.</summary>
    public IEnumerable<string> PartlyAnalysed => _units.Where(item => item.Unit.IsPartial).Select(item => item.Unit.Path);

    public void Add(SourceFile file, SyntaxTree tree)
    {
        var unit = new Unit(file.Path);
        var frontEnd = FrontEnd.For(file.Language!.Name, unit, _words.GetOrAdd(Environment.CurrentManagedThreadId, _ => new Vocabulary()));
        try
        {
            unit.Body = frontEnd.LowerFile(tree.Root);
        }
        catch (Exception error) when (IsOwnFault(error))
        {
            unit.IsPartial = true;
        }

        _units.Add((file.Language.Name, frontEnd.Dialect, unit));
    }

    /// <summary>Code that trips the analysis is reported as partly analysed, so that one odd file cannot end an audit.</summary>
    public static bool IsOwnFault(Exception error) => error is not (OperationCanceledException or OutOfMemoryException);

    /// <summary>Solves each language on a thread of its own.</summary>
    public async Task<Flows> SolveAsync(CancellationToken cancel)
    {
        _words.Clear();
        var solving = _units.GroupBy(item => item.Language).Select(language =>
        {
            var result = new TaskCompletionSource<Flows>();
            new Thread(() =>
            {
                try
                {
                    result.SetResult(Solve(language.Key, language.First().Dialect, [.. language.Select(item => item.Unit).OrderBy(unit => unit.Path, StringComparer.Ordinal)], cancel));
                }
                catch (Exception error)
                {
                    result.SetException(error);
                }
            }, StackBytes)
            { IsBackground = true }.Start();
            return result.Task;
        });
        var solved = await Task.WhenAll(solving);
        return new Flows([.. solved.SelectMany(language => language.Hits)], [.. solved.SelectMany(language => language.Harmless)]);
    }

    /// <summary>If one request reads from the session what a handler analysed later puts there, it all runs once more.</summary>
    private Flows Solve(string language, Dialect dialect, List<Unit> units, CancellationToken cancel)
    {
        var (library, session) = (book.LibraryOf(language), new SessionValues());
        var flows = Once();
        return session.WasReadEarly ? Once() : flows;

        Flows Once()
        {
            var solver = new Solver(units, dialect, library, book.Kinds, Settings, session, cancel) { SuspectsCallers = SuspectsCallers };
            return new Flows([.. solver.Solve()], [.. solver.Harmless]);
        }
    }
}

/// <param name="Harmless">The dangerous calls that only ever get constants.</param>
internal sealed record Flows(List<Hit> Hits, HashSet<(int Cwe, Site Site)> Harmless)
{
    public List<Hit> With(IEnumerable<Hit> matched) => [.. matched.Where(hit => !Harmless.Contains((hit.Rule.Cwe, hit.Site))), .. Hits];
}
