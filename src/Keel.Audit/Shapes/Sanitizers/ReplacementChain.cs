using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// The replacements that one function applies to a string, each to the result of the one before. They are judged
/// together, since a later one may make up for an earlier one.
/// </summary>
internal sealed class ReplacementChain(List<Replacement> steps)
{
    /// <summary>A longer chain is a table of characters, and its first steps show what it is for.</summary>
    private const int MaxSteps = 40;

    /// <summary>How many variables and calls such as <c>trim</c> may lie between two steps.</summary>
    private const int MaxLinks = 6;

    public List<Replacement> Steps => steps;

    public static List<ReplacementChain> FindAll(CodeIndex index, ReplacementReader reader)
    {
        var stepsByCall = index.Calls.SelectMany(reader.Read).ToLookup(step => step.Call.Term);
        List<ReplacementChain> chains = [];
        Dictionary<Term, ReplacementChain> chainsByLastCall = [];

        // An inner call ends before the call around it, and runs before it.
        foreach (var ofOneCall in stepsByCall.OrderBy(group => group.Key.At.End))
        {
            var earlier = OriginsOf(index, ofOneCall.First().Subject).FirstOrDefault(chainsByLastCall.ContainsKey);
            if (earlier is null || !chainsByLastCall.Remove(earlier, out var chain) || chain.Steps.Count >= MaxSteps)
            {
                chain = new ReplacementChain([]);
                chains.Add(chain);
            }

            chain.Steps.AddRange(ofOneCall.Take(MaxSteps));
            chainsByLastCall[ofOneCall.Key] = chain;
        }

        return chains;
    }

    /// <summary>The term, and the expressions that it was made from, going back through variables and calls.</summary>
    public static IEnumerable<Term> OriginsOf(CodeIndex index, Term term)
    {
        Term? origin = term;
        for (var links = 0; links < MaxLinks && origin is not null; links++)
        {
            origin = CodeIndex.Unwrap(origin);
            yield return origin;
            origin = index.CallAt(origin) is { } call ? SubjectOf(call) : LatestValueOf(origin);
        }
    }

    public string ApplyTo(string text) => steps.Aggregate(text, (result, step) => step.ApplyTo(result));

    private static Term? SubjectOf(Invocation call)
    {
        var isOnValue =
            call.Receiver is { } receiver && !CallLinker.IsImported(receiver) && call.ReceiverName != "this";
        return isOnValue ? call.Receiver : call[0];
    }

    /// <summary>What last changed a variable above this use: an assignment, or a method such as <c>gsub!</c>.</summary>
    private static Term? LatestValueOf(Term use)
    {
        if (use is not { Node: Name, Variable: { } variable })
        {
            return null;
        }

        var changesInPlace = variable
            .Reads.Where(read => read.Parent?.Name is [.., '!'])
            .Select(read => read.Parent!.Parent);
        var useEnd = use.At.End;
        return variable
            .Values.Concat(changesInPlace.OfType<Term>())
            .Where(value => value.Routine == use.Routine && value.At.End < useEnd)
            .MaxBy(value => value.At.End);
    }
}
