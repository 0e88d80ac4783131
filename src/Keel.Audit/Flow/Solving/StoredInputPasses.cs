using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Runs again the code that reads a stored field to which input was written. All other summaries stay as they are. If a
/// function now hands stored input to its callers, those are run again too.
/// </summary>
/// <param name="definitions">The functions and classes of the files that are being solved.</param>
internal sealed class StoredInputPasses(
    Runner runner,
    StoredValues stored,
    List<Unit> units,
    List<Referent> definitions
)
{
    /// <summary>The functions that have runs of their own.</summary>
    private ILookup<Part, Closure> FunctionsByPart =>
        field ??= definitions
            .SelectMany(runner.Shared.Methods.FunctionsIn)
            .Where(closure => closure.Function is { IsNested: false, HasBody: true })
            .ToLookup(closure => closure.Function.Part);

    private ILookup<Part, Part> UsersByPart =>
        field ??= units
            .SelectMany(unit => unit.Parts.Values)
            .SelectMany(user => user.Uses, (user, used) => (User: user, Used: used))
            .ToLookup(use => use.Used, use => use.User);

    public void Run()
    {
        for (var pass = 0; pass < Budgets.StoredInputPasses; pass++)
        {
            var parts = stored.Publish();
            HashSet<Part> done = [];
            for (var distance = 0; distance <= Budgets.CallersOfStoredInput && parts.Count > 0; distance++)
            {
                done.UnionWith(parts);
                var handingOn = Repeat(parts);
                parts = [.. handingOn.SelectMany(part => UsersByPart[part]).Where(user => !done.Contains(user))];
            }
        }
    }

    private static bool HandsOnStoredInput(Summary summary)
    {
        var paths = summary.Returned.Concat(summary.Stores.Select(store => store.Path));
        return paths.SelectMany(path => path.Taints).Any(taint => taint.Part.Root.IsStored);
    }

    /// <returns>The parts whose callers may now get stored input.</returns>
    private List<Part> Repeat(HashSet<Part> parts)
    {
        // The order of runs can affect their results, so it must not depend on the order of a set.
        var ordered = parts
            .Where(part => !part.Unit.IsTest)
            .OrderBy(part => part.Unit.Path, StringComparer.Ordinal)
            .ThenBy(part => part.Name, StringComparer.Ordinal)
            .ToList();

        // One of these functions may call another, so all are forgotten before any is run.
        var summaries = runner.Shared.Summaries;
        foreach (var closure in ordered.SelectMany(part => FunctionsByPart[part]))
        {
            summaries.ForgetBase(closure);
        }

        List<Part> handingOn = [];
        foreach (var part in ordered)
        {
            if (part.Name == Part.TopLevel)
            {
                RepeatTopLevel(part.Unit);
            }

            var renewed = FunctionsByPart[part].Select(summaries.GetBase).ToList();
            if (renewed.Exists(HandsOnStoredInput))
            {
                handingOn.Add(part);
            }
        }

        return handingOn;
    }

    /// <summary>The file's functions have captured the variables of its first run, so those are kept.</summary>
    private void RepeatTopLevel(Unit unit)
    {
        var scope = unit.Scope;
        runner.RunTopLevel(unit);
        unit.Scope = scope;
    }
}
