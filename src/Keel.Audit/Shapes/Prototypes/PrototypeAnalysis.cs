using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>
/// Finds the functions of a file that let their caller write to <c>Object.prototype</c>: merges, path setters, and
/// writes to a table with two levels. It tries each <see cref="Attack"/> on each function that writes under a computed
/// key, and reports the writes at which an attack succeeds.
/// </summary>
internal sealed partial class PrototypeAnalysis(CodeIndex index, string text, ShapeReporter reporter)
{
    /// <summary>How many calls may lie between a function and the write, or between it and a guarding caller.</summary>
    private const int MaxCallDistance = 3;

    /// <summary>
    /// The steps of all the runs in one file. A utility library of 17,000 lines takes a tenth of them.
    /// </summary>
    private const int MaxStepsPerFile = 4_000_000;

    private readonly HashSet<Routine> _writers = [];
    private readonly List<Pollution> _found = [];
    private int _steps;

    /// <summary>Whether the text has an assignment under a computed key, or a call that does the same.</summary>
    public static bool MayApply(string text) => ComputedWrite().IsMatch(text);

    public void Run()
    {
        FindWriters();

        // The longer attack can succeed where the shorter fails only if the code singles out "__proto__".
        var mayRejectProto = text.Contains("__", StringComparison.Ordinal);
        foreach (var entry in FindEntries())
        {
            if (_steps > MaxStepsPerFile)
            {
                index.Unit.MarkPartial(PartialCause.Budget("steps in the search for prototype pollution"));
                break;
            }

            var isFlawed = Try(entry, Attack.ThroughProto);
            if (!isFlawed && mayRejectProto)
            {
                isFlawed = Try(entry, Attack.ThroughConstructor);
            }

            if (!isFlawed && Visibility.IsExported(entry))
            {
                Try(entry, Attack.ThroughParameters);
            }
        }

        new PollutionReport(index, reporter).Write(_found);
    }

    private static bool IsComputedWrite(Term term) =>
        term.Node switch
        {
            Assign { Target: Element { Key: not (null or Literal) } } => !IsCounter(term.Children[0].Children[1]),
            Call { Callee: Member { Target: Name { Text: "Reflect" }, Name: "set" } } => true,
            Call { Callee: Member { Name: "assign" }, Arguments: [{ Value: Element }, ..] } => true,
            _ => false,
        };

    /// <summary>The function that a callback is written in, which is the one that has the input.</summary>
    private static Routine HostOf(Routine routine) => routine.Ancestry().First(outer => !IsIterationCallback(outer));

    private static bool IsIterationCallback(Routine routine) =>
        routine.IsCallback && IterationMethod().IsMatch(routine.Definition!.Parent!.Children[0].Name);

    /// <summary>Whether an index is a number, judging by how it is computed.</summary>
    private static bool IsCounter(Term key)
    {
        var values = key.Variable is { IsMember: false } variable ? variable.Values : [key];
        return key.Name == "length" || values.Exists(IsArithmetic);

        static bool IsArithmetic(Term value) =>
            CodeIndex.Unwrap(value).Node
                is Literal { Value: long }
                    or Binary { Operator: Operator.Subtract or Operator.Multiply or Operator.Modulo }
                    or Binary { Operator: Operator.Add, Right: Literal { Value: long } }
                    or Block { Nodes: [_, Assign { Value: Binary }, Name] };
    }

    /// <summary>
    /// The functions in which an attack may start: those that write, and those that loop or recurse around a call that
    /// writes. A function that only hands its arguments on shows nothing that its callee does not.
    /// </summary>
    private IEnumerable<Routine> FindEntries()
    {
        var working = index.Terms.Where(term => _writers.Contains(term.Routine) && IsWriteOrRepetition(term));
        return working.Select(term => HostOf(term.Routine)).Distinct().Where(routine => routine.Parameters.Length > 0);
    }

    private bool IsWriteOrRepetition(Term term)
    {
        var recurses = index.CallAt(term)?.Targets.Contains(term.Routine) == true;
        var callsBack = term.Defines is { IsCallback: true } callback && _writers.Contains(callback);
        return term.Node is Loop or ForEach || recurses || callsBack || IsComputedWrite(term);
    }

    private void FindWriters()
    {
        var found = index.Terms.Where(IsComputedWrite).Select(write => write.Routine).ToList();
        for (var distance = 0; distance <= MaxCallDistance; distance++)
        {
            var added = found.SelectMany(WithHosts).Where(_writers.Add).ToList();
            found = [.. added.SelectMany(writer => writer.Callers).Select(call => call.Term.Routine)];
        }

        static IEnumerable<Routine> WithHosts(Routine routine) =>
            routine.IsCallback ? WithHosts(routine.Outer!).Prepend(routine) : [routine];
    }

    /// <summary>Records what the attack achieves on a function, and returns whether it achieves anything.</summary>
    private bool Try(Routine entry, Attack attack)
    {
        var outcome = Execute(entry, attack, suspect: null);
        var writes = outcome.Writes.FindAll(write => IsFlaw(write, outcome, entry, attack));
        foreach (var sameRead in writes.GroupBy(write => write.Target.Read))
        {
            var terms = sameRead.Select(write => write.Term).ToHashSet();
            if (IsReachable(entry, attack, terms, visited: [entry]))
            {
                _found.Add(new Pollution(entry, attack, [.. sameRead], outcome.UnseenCheck));
            }
        }

        return writes.Count > 0;
    }

    private AttackOutcome Execute(Routine entry, Attack attack, Routine? suspect)
    {
        var outcome = new AttackRun(index, attack, _writers) { Suspect = suspect }.Run(entry, MayBeKey);
        _steps += outcome.Steps;
        return outcome;
    }

    /// <summary>
    /// A walk to any depth is a flaw wherever it stands. Tables with two levels are everywhere in ordinary code, and
    /// mostly hold the program's own names, so such a write counts only in an exported function.
    /// </summary>
    private static bool IsFlaw(PollutingWrite write, AttackOutcome outcome, Routine entry, Attack attack)
    {
        var target = write.Target;
        if (outcome.RepeatedReads.Contains(target.Read) && !attack.UsesParametersAsKeys)
        {
            return true;
        }

        var expectedOrigin = attack.UsesParametersAsKeys ? KeyOrigin.Parameter : KeyOrigin.Enumeration;
        var hasCallersKey = target.Key.Origin == expectedOrigin || target.Key.IsParsed;
        return hasCallersKey && target.IsFromTable && write.StoresInput && Visibility.IsExported(entry);
    }

    /// <summary>
    /// Whether outside code can get the attack to these writes. If all the callers of a function are in this file, the
    /// attack must succeed through one of them, since they may check the keys or pass only constants.
    /// </summary>
    private bool IsReachable(Routine function, Attack attack, HashSet<Term> writes, Routine[] visited)
    {
        if (!Visibility.HasOnlyKnownCallers(function) || visited.Length > MaxCallDistance)
        {
            return true;
        }

        var callers = function.Callers.Select(call => HostOf(call.Term.Routine)).Except(visited).ToList();
        if (callers.Count == 0)
        {
            return true;
        }

        foreach (var caller in callers.TakeWhile(_ => _steps <= MaxStepsPerFile))
        {
            var succeeds = Execute(caller, attack, function).Writes.Exists(write => writes.Contains(write.Term));
            if (succeeds && IsReachable(caller, attack, writes, [.. visited, caller]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A parameter is not a key if it is declared as a number, or named like a position.</summary>
    private bool MayBeKey(Variable parameter)
    {
        var afterName = text.AsSpan(parameter.Parameter!.At.End);
        var isNumber = afterName.StartsWith(": number") || parameter.Parameter.Default is Literal { Value: long };
        var isOfNamedType = parameter.Parameter.Type is not null;
        return !isNumber && !isOfNamedType && !PositionName().IsMatch(parameter.Name);
    }

    [GeneratedRegex(@"\]\s*(\?\?|\|\|)?=[^=>]|Reflect\.set|Object\.assign\(\s*\w+\[|delete \w+\[")]
    private static partial Regex ComputedWrite();

    [GeneratedRegex("^(forEach|each|forOwn|forIn|map|reduce|reduceRight|some|every|filter)$")]
    private static partial Regex IterationMethod();

    [GeneratedRegex("^([a-z]|row|col|column|line|pos|position|offset|idx|index|.*Index|.*Idx)[0-9]?$")]
    private static partial Regex PositionName();
}
