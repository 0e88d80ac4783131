using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out the <see cref="Guard"/> that a model names, on a result that is otherwise finished. A test adds facts to
/// it, for the branch that it decides. A change of text adds restrictions to its taints.
/// </summary>
internal sealed class Guards(
    RunState state,
    TaintTracker tracker,
    PatternCatalog patterns,
    EscapeCharacters escapes,
    Replacements replacements,
    SequenceGuards sequences
)
{
    /// <summary>The cell in which an object of <see cref="Guard.PreparesMatch"/> keeps its expression.</summary>
    private const string PreparedPattern = "<pattern>";

    /// <summary>Applies the guards of all the models that match a call or a member.</summary>
    public Value Apply(Value result, ModelMatch match)
    {
        if (!tracker.HasMetInput)
        {
            return result;
        }

        foreach (var argument in match.Call.Arguments)
        {
            escapes.Notice(argument.Value);
        }

        var normalizes = match.Sanitizes != SinkKinds.All && (match.Sanitizes & SinkKinds.DotSegments) != 0;
        foreach (var model in match.Models)
        {
            if (model.Guard != Guard.None)
            {
                result = Apply(model.Guard, result, new Operands(model, match.Call, memberName: ""), normalizes);
            }
        }

        return normalizes ? PathGuards.AfterNormalizing(result, match.Call) : result;
    }

    /// <summary>Applies the guards that can describe a member which is only read, such as a URL's host.</summary>
    public Value ApplyToMember(Value value, ModelMatch match)
    {
        foreach (var model in match.Models)
        {
            if (
                model is
                { Guard: Guard.Host or Guard.NormalizedPath or Guard.LeadingPath or Guard.Splits, Operands: null }
            )
            {
                value = Change(model.Guard, value, new Operands(model, match.Call, memberName: ""))!;
            }
            else if (model is { Guard: Guard.IsSet, Operands: null })
            {
                value = Value.Unknown.WithFactsOf(match.Call.Receiver.Value);
            }
        }

        return value;
    }

    private static bool RemovesOnlyHarmless(Value old, Value replacement)
    {
        var olds = ConstantTables.ValuesOf(old) ?? [old];
        return replacement.Constant is "" && olds.TrueForAll(text => text.Constant is "_" or "-");
    }

    private static bool HoldsInput(Value value) => TaintSearch.FindAll(value).Length > 0;

    private Value Apply(Guard guard, Value result, Operands operands, bool normalizes) =>
        guard switch
        {
            Guard.AppendsPaths => PathGuards.Join(result, operands, keepsBase: true, normalizes),
            Guard.ResolvesPaths => PathGuards.Join(result, operands, keepsBase: false, normalizes),
            Guard.IsSet => Value.FromBranchFacts(operands.Subject.IfTrue, operands.Subject.IfFalse),
            Guard.Asserts => Assume(operands.Subject.IfTrue, result),
            Guard.Refutes => Assume(operands.Subject.IfFalse, result),
            Guard.TakesGroup => MatchObject.TakeGroup(result, operands.Subject, operands.Next),
            Guard.ReplacesPrepared when !HoldsInput(operands.Next) => ReplaceMatches(
                result,
                PreparedPatternOf(operands.Subject),
                operands.Next,
                operands.Call.At
            ),
            Guard.MakesNumber => ConvertInPlace(operands.Subject),
            Guard.PreparesMatch => PrepareMatch(result, operands),
            Guard.TestsAll or Guard.TestsAny or Guard.TestsNone => TestEach(guard, result, operands),
            _ => Test(guard, result, operands) ?? Change(guard, result, operands) ?? Replace(guard, result, operands),
        };

    /// <summary>Gives null if the guard is not a test.</summary>
    private Value? Test(Guard guard, Value result, Operands operands)
    {
        var subject = TextTaintsOf(operands.Subject);
        var other = operands.Next;
        return guard switch
        {
            Guard.Contains => Search(result, subject, operands),
            Guard.Finds => Search(result, subject, operands) with
            {
                IfZero = SubstringChecks.StartsWith(subject, other),
            },
            Guard.ComparesStart => new Value { IfZero = SubstringChecks.StartsWith(subject, other) },
            Guard.ContainsAny => SubstringChecks.ContainsAny(subject, other),
            Guard.StartsWith => result.WithTaints([]).WithFactsOf(SubstringChecks.StartsWith(subject, other)),
            Guard.EndsWith => result.WithTaints([]).WithFactsOf(SubstringChecks.EndsWith(subject, other)),
            Guard.IsAbsolute => PathGuards.IsAbsolute(subject),
            Guard.Matches or Guard.MatchesStart or Guard.MatchesWhole => Match(guard, result, operands),
            Guard.FindsMatch => FindMatch(operands),
            _ => null,
        };
    }

    /// <summary>Gives null if the guard is a replacement.</summary>
    private Value? Change(Guard guard, Value result, Operands operands)
    {
        var subject = operands.Subject;
        return guard switch
        {
            Guard.Splits => SequenceGuards.Split(result, subject, operands.Next),
            Guard.ListsCharacters => SequenceGuards.ListCharacters(result, subject),
            Guard.TakesCharacter => SequenceGuards.TakeCharacter(result, subject, operands.Next),
            Guard.TakesLast => SequenceGuards.TakeLast(result, subject),
            Guard.Rejoins => SequenceGuards.Rejoin(result, subject, operands.Next),
            Guard.RelativePath => PathGuards.Relative(result, tracker.DeepTaints(subject)),
            Guard.LeadingPath => PathGuards.Leading(result, tracker.DeepTaints(subject)),
            Guard.NormalizedPath => result.WithTaints(result.Taints.MadeSafeFor(SinkKinds.DotSegments)),
            Guard.Host => result.WithTaints(result.Taints.Restricted(SpecialCharacters.Without("/\\"))),
            _ => null,
        };
    }

    private Value Replace(Guard guard, Value result, Operands operands)
    {
        // The result does not tell the subject's input from that of the replacement, which nothing is done to.
        if (!result.IsTainted || operands.Others.Count == 0 || operands.Others.Exists(HoldsInput))
        {
            return result;
        }

        var old = operands.Next;
        var replacement = operands.Others.ElementAtOrDefault(1) ?? Value.FromConstant("");
        var isRegex = PatternCatalog.IsRegex(old);
        switch (guard)
        {
            case Guard.ReplacesText when operands.Subject.IsTainted && RemovesOnlyHarmless(old, replacement):
                // As in name.replace("_", "").isalnum(), a check on the result also covers the subject.
                return result.WithTaints(operands.Subject.Taints);
            case Guard.ReplacesText when !isRegex:
                return Replacements.OfText(result, old, replacement);
            case Guard.ReplacesText or Guard.ReplacesMatches:
                return ReplaceMatches(result, old, replacement, operands.Call.At);
            case Guard.ReplacesFirstMatch when isRegex && patterns.Find(old) is { } pattern:
                return pattern.IsGlobal
                    ? replacements.OfMatches(result, pattern, replacement, operands.Call.At)
                    : Replacements.OfFirstMatch(result, pattern, replacement);
            case Guard.ReplacesCharacters:
                return Replacements.OfCharacters(result, old, replacement);
            case Guard.ReplacesByTable:
                return Replacements.ByTable(result, old);
            case Guard.StripsStart:
                return Replacements.StripStart(result, CharacterChecks.CharactersIn(old) ?? "");
            default:
                return result;
        }
    }

    private Value ReplaceMatches(Value result, Value expressions, Value substitutes, Extent at)
    {
        var news = ConstantTables.ValuesOf(expressions) is null ? null : ConstantTables.ValuesOf(substitutes);
        foreach (var (index, expression) in (ConstantTables.ValuesOf(expressions) ?? [expressions]).Index())
        {
            var replacement = news is null ? substitutes : news.ElementAtOrDefault(index) ?? Value.FromConstant("");
            if (patterns.Find(expression) is { } pattern)
            {
                result = replacements.OfMatches(result, pattern, replacement, at);
            }
        }

        return result;
    }

    /// <summary>Looks for a text in the input, or for a character of the input in a set of constants.</summary>
    private static Value Search(Value result, Taint[] subject, Operands operands)
    {
        var needle = operands.Next;
        if (CharacterChecks.MayBeCharacter(needle) && CharacterChecks.CharactersIn(operands.Subject) is { } characters)
        {
            return CharacterChecks.IsAmong(needle, characters);
        }

        return result.WithTaints([]).WithFactsOf(SubstringChecks.Contains(subject, needle));
    }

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

    private Value FindMatch(Operands operands)
    {
        var found = Match(Guard.Matches, Value.Unknown, operands);
        return found with { IfZero = Match(Guard.MatchesStart, Value.Unknown, operands) };
    }

    private Value Assume(SafetyFact[] facts, Value result)
    {
        state.Assume(facts);
        return result;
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

    private Value TestEach(Guard guard, Value result, Operands operands)
    {
        var predicate = operands.Next;
        var isLibraryFunction = operands.Others.Count == 1 && !predicate.IsTainted && predicate.MayBe<ApiPath>();
        if (!predicate.MayBe<Closure>() && !isLibraryFunction)
        {
            return result;
        }

        var at = operands.Call.At;
        var ifEach = sequences.IfEach(operands.Subject, predicate, outcome: guard == Guard.TestsAll, at);
        if (guard == Guard.TestsAll)
        {
            return new Value { IfTrue = ifEach };
        }

        var ifSome = sequences.IfSome(operands.Subject, predicate, at);
        return guard == Guard.TestsAny ? Value.FromBranchFacts(ifSome, ifEach) : Value.FromBranchFacts(ifEach, ifSome);
    }

    /// <summary>Only the variable has changed, so the input stays dangerous where it is read again.</summary>
    private Value ConvertInPlace(Value subject)
    {
        state.ApplyToVariables(SafetyFacts.FromCheck(subject.Taints, SinkKinds.All));
        return Value.Unknown;
    }

    /// <summary>
    /// The input in a text, which for a library's object, such as a builder or a path, includes its contents. For a
    /// container, or an instance of one of the program's classes, it does not.
    /// </summary>
    private Taint[] TextTaintsOf(Value value) =>
        value.SingleObject is { IsContainer: false, Class: null } ? tracker.DeepTaints(value) : value.Taints;
}
