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

    public ConfigValues Settings { get; } = new();

    /// <summary>The files of which some part lay beyond a budget.</summary>
    public IEnumerable<string> PartlyAnalysed => _units.Where(item => item.Unit.IsPartial).Select(item => item.Unit.Path);

    public void Add(SourceFile file, SyntaxTree tree)
    {
        var unit = new Unit(file.Path);
        var frontEnd = FrontEnd.For(file.Language!.Name, unit);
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

    /// <summary>Adds the flows to the other rules' hits, and drops those that flag a dangerous call which only ever gets constants.</summary>
    public List<Hit> Solve(IEnumerable<Hit> matched, CancellationToken cancel)
    {
        var solving = _units.GroupBy(item => item.Language).Select(language =>
        {
            var result = new TaskCompletionSource<(List<Hit> Flows, Solver Solver)>();
            new Thread(() =>
            {
                try
                {
                    List<Unit> units = [.. language.Select(item => item.Unit).OrderBy(unit => unit.Path, StringComparer.Ordinal)];
                    var solver = new Solver(units, language.First().Dialect, book.LibraryOf(language.Key), book.Kinds, Settings, cancel);
                    result.SetResult(([.. solver.Solve()], solver));
                }
                catch (Exception error)
                {
                    result.SetException(error);
                }
            }, StackBytes)
            { IsBackground = true }.Start();
            return result.Task;
        });
        var solved = Task.WhenAll(solving).GetAwaiter().GetResult();
        var harmless = solved.SelectMany(language => language.Solver.Harmless).ToHashSet();
        return [.. matched.Where(hit => !harmless.Contains((hit.Rule.Cwe, hit.Site))), .. solved.SelectMany(language => language.Flows)];
    }
}
