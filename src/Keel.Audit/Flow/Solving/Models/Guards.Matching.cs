using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>The guards that match regular expressions. <see cref="RegexChecks"/> says what a match proves.</summary>
internal sealed partial class Guards
{
    /// <summary>The cell in which an object of <see cref="Guard.PreparesMatch"/> keeps its expression.</summary>
    private const string PreparedPattern = "<pattern>";

    private Value Match(Guard guard, Value result, Operands operands)
    {
        var subject = TextTaintsOf(operands.Subject);
        var expression = operands.Others.Count > 0 ? operands.Next : PreparedPatternOf(operands.Subject);
        if (subject.Length == 0 || patterns.Find(expression) is not { } pattern)
        {
            return result;
        }

        // The result may be the match, which holds only text that the expression admits.
        var facts = RegexChecks.Match(subject, pattern, guard);
        var matched = result.Taints.WithFactsApplied(facts.IfTrue).NarrowedTo("<match>").Restricted(pattern.Groups[0]);
        var match = result.WithTaints(matched).WithFactsOf(facts);
        return match.IsTainted ? match.WithReferent(new MatchObject(pattern.Groups)) : match;
    }

    private Value FindMatch(Value result, Operands operands)
    {
        var found = Match(Guard.Matches, Value.Unknown, operands);
        if (!found.HasBranchFacts)
        {
            return result;
        }

        return found with
        {
            IfZero = Match(Guard.MatchesStart, Value.Unknown, operands),
        };
    }

    private Value PrepareMatch(Value result, Operands operands)
    {
        if (!operands.Subject.IsTainted)
        {
            return result;
        }

        var matcher = new HeapObject(state.Log) { IsOpen = true };
        matcher.GetOrAdd(PreparedPattern).Value = operands.Next;
        var prepared = new Value { Taints = operands.Subject.Taints, Referents = [matcher, .. result.LibraryPaths()] };
        return patterns.Find(operands.Next) is { } pattern
            ? prepared.WithReferent(new MatchObject(pattern.Groups))
            : prepared;
    }

    private static Value PreparedPatternOf(Value matcher) =>
        matcher.SingleObject?.FindValue(PreparedPattern) ?? Value.Unknown;
}
