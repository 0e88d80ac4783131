using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out the <see cref="Guard"/> that a model names, on a result that is otherwise finished. A test adds facts to
/// it, for the branch that it decides. A change of text adds restrictions to its taints.
/// </summary>
internal sealed partial class Guards(
    RunState state,
    TaintTracker tracker,
    PatternCatalog patterns,
    EscapeCharacters escapes,
    Replacements replacements,
    SequenceGuards sequences
)
{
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
            if (model.Operands is null && CanDescribeMember(model.Guard))
            {
                value = Apply(model.Guard, value, new Operands(model, match.Call, memberName: ""), normalizes: false);
            }
        }

        return value;
    }

    private static bool CanDescribeMember(Guard guard) =>
        guard is Guard.Host or Guard.NormalizedPath or Guard.LeadingPath or Guard.Splits or Guard.IsSet;

    private Value Apply(Guard guard, Value result, Operands operands, bool normalizes) =>
        guard switch
        {
            Guard.AppendsPaths => PathGuards.Join(result, operands, keepsBase: true, normalizes),
            Guard.ResolvesPaths => PathGuards.Join(result, operands, keepsBase: false, normalizes),
            Guard.IsSet => Value.FromBranchFacts(operands.Subject.IfTrue, operands.Subject.IfFalse),
            Guard.Asserts => Assume(operands.Subject.IfTrue, result),
            Guard.Refutes => Assume(operands.Subject.IfFalse, result),
            Guard.TakesGroup => MatchObject.RestrictToGroup(result, operands.Subject, operands.Next),
            Guard.ReplacesPrepared => ReplacePrepared(result, operands),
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
            Guard.Finds => Find(result, subject, operands),
            Guard.ComparesStart => new Value { IfZero = SubstringChecks.StartsWith(subject, other) },
            Guard.ContainsAny => result.WithFactsOf(SubstringChecks.ContainsAny(subject, other)),
            Guard.StartsWith => result.WithTaints([]).WithFactsOf(SubstringChecks.StartsWith(subject, other)),
            Guard.EndsWith => result.WithTaints([]).WithFactsOf(SubstringChecks.EndsWith(subject, other)),
            Guard.IsAbsolute => PathGuards.IsAbsolute(subject),
            Guard.Matches or Guard.MatchesStart or Guard.MatchesWhole => Match(guard, result, operands),
            Guard.FindsMatch => FindMatch(result, operands),
            _ => null,
        };
    }

    /// <summary>Gives null if the guard is a replacement.</summary>
    private Value? Change(Guard guard, Value result, Operands operands)
    {
        var subject = operands.Subject;
        return guard switch
        {
            Guard.Splits => HasLimit(operands) ? result : SequenceGuards.Split(result, subject, operands.Next),
            Guard.ListsCharacters => SequenceGuards.ListCharacters(result, subject),
            Guard.TakesCharacter => SequenceGuards.TakeCharacter(result, subject, operands.Next),
            Guard.TakesLast => SequenceGuards.TakeLast(result, subject),
            Guard.Rejoins => SequenceGuards.Rejoin(result, subject, operands.Next),
            Guard.RelativePath => PathGuards.Relative(result, tracker.DeepTaints(subject)),
            Guard.LeadingPath => PathGuards.Leading(result, tracker.DeepTaints(subject)),
            Guard.NormalizedPath => result.WithTaints(result.Taints.MadeSafeFor(SinkKinds.DotSegments)),
            Guard.RemovesTags => RestrictedTo(SpecialCharacters.Without("<"), result),
            Guard.WritesJson => RestrictedTo(Restriction.InJson, result),
            Guard.Host => result.WithTaints(result.Taints.Restricted(SpecialCharacters.Without("/\\"))),
            _ => null,
        };
    }

    /// <summary>The result is text, so input inside an object that it was made from is restricted too.</summary>
    private Value RestrictedTo(Restriction restriction, Value result)
    {
        if (result.SingleObject is not null)
        {
            return Value.FromTaints(tracker.DeepTaints(result).Restricted(restriction));
        }

        return result.WithTaints(result.Taints.Restricted(restriction));
    }

    /// <summary>Looks for a text in the input, or for a character of the input in a set of constants.</summary>
    private static Value Search(Value result, Taint[] subject, Operands operands)
    {
        var needle = operands.Next;
        if (CharacterChecks.MayBeCharacter(needle) && CharacterChecks.CharactersIn(operands.Subject) is { } characters)
        {
            return CharacterChecks.IsAmong(needle, characters);
        }

        // The name of a search may also be that of a lookup, whose result holds input.
        return result.WithFactsOf(SubstringChecks.Contains(subject, needle));
    }

    private static Value Find(Value result, Taint[] subject, Operands operands) =>
        Search(result, subject, operands) with
        {
            IfZero = SubstringChecks.StartsWith(subject, operands.Next),
        };

    /// <summary>A split into a limited number of pieces leaves separators in the last.</summary>
    private static bool HasLimit(Operands operands) => operands.Others.Exists(other => other.Constant is long and > 0);

    private Value Assume(SafetyFact[] facts, Value result)
    {
        state.Assume(facts);
        return result;
    }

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
