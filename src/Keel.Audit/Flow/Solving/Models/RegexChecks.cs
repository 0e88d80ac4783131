using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// What it proves that a regular expression matches input, or does not. A match proves something only about the text
/// that the expression is anchored to. A failure proves that the input has nothing that the expression is sure to find.
/// </summary>
internal static class RegexChecks
{
    /// <param name="guard">One of the three guards that match, which differ in the anchors that they imply.</param>
    public static Value Match(Taint[] subject, PatternTraits pattern, Guard guard)
    {
        var isOneCharacter = Array.TrueForAll(subject, taint => taint.Part.Whole?.Role == PartRole.Characters);
        var fromStart = guard != Guard.Matches || pattern.IsAnchoredAtStart || isOneCharacter;
        var toEnd = guard == Guard.MatchesWhole || pattern.IsAnchoredAtEnd || isOneCharacter;

        var ifTrue = fromStart ? IfMatchedFromStart(subject, pattern, toEnd) : [];
        var ifFalse = guard switch
        {
            Guard.Matches => IfNotFound(subject, pattern),
            Guard.MatchesStart => IfNotAtStart(subject, pattern),
            _ => IfNotWhole(subject, pattern),
        };
        return Value.FromBranchFacts(ifTrue, ifFalse);
    }

    private static SafetyFact[] IfMatchedFromStart(Taint[] subject, PatternTraits pattern, bool toEnd)
    {
        var facts = pattern
            .Prefixes(toEnd)
            .Select(prefix => SubstringChecks.WithPrefix(subject, Value.FromConstant(prefix)))
            .Aggregate(SafetyFacts.Intersect);
        foreach (var refusal in pattern.Refusals)
        {
            facts = SafetyFacts.Union(facts, IfNotAtStart(subject, refusal));
        }

        if (!toEnd)
        {
            return facts;
        }

        // A host that is spelled out, but for its first labels, lies in that domain.
        facts = SafetyFacts.Union(facts, SubstringChecks.EndsWith(subject, Value.FromConstant(pattern.Suffix)).IfTrue);
        return SafetyFacts.Union(facts, SafetyFacts.FromRestriction(subject, pattern.Admitted));
    }

    private static SafetyFact[] IfNotFound(Taint[] subject, PatternTraits pattern)
    {
        var facts = SafetyFacts.FromRestriction(subject, SpecialCharacters.Without(pattern.AlwaysMatched));
        if (pattern.FindsParentSegments)
        {
            facts = SafetyFacts.Union(facts, SubstringChecks.WithoutParentSegment(subject));
        }

        return SafetyFacts.Union(facts, IfNotAtStart(subject, pattern));
    }

    private static SafetyFact[] IfNotAtStart(Taint[] subject, PatternTraits pattern)
    {
        var facts = IfNotWhole(subject, pattern);
        foreach (var start in pattern.MatchedStarts)
        {
            facts = SafetyFacts.Union(facts, SubstringChecks.WithoutPrefix(subject, Value.FromConstant(start)));
        }

        return facts;
    }

    /// <summary>
    /// An expression such as <c>.*[&lt;&gt;].*</c> searches the text, even where it must match all of it.
    /// </summary>
    private static SafetyFact[] IfNotWhole(Taint[] subject, PatternTraits pattern)
    {
        var facts = SafetyFacts.FromRestriction(subject, SpecialCharacters.Without(pattern.ReachedFromStart));
        return pattern.ReachesParentSegments
            ? SafetyFacts.Union(facts, SubstringChecks.WithoutParentSegment(subject))
            : facts;
    }
}
