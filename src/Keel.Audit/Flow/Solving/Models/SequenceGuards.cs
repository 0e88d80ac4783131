using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Follows text that is taken apart into characters or pieces, so that a check on each of them counts for all of it.
/// </summary>
internal sealed class SequenceGuards(Branching branching, ILibraryHost host)
{
    private const string AnyPosition = "[]";

    /// <summary>A function is called for each item of a list up to this length, which few allow-lists exceed.</summary>
    private const int MaxTriedItems = 8;

    public static Value Split(Value result, Value subject, Value separator)
    {
        if (separator.Constant is "")
        {
            return ListCharacters(result, subject);
        }

        var name = $"{InputPart.PiecesPrefix}{KnownText.Of(separator)}";
        return Rename(result, subject, name, PartRole.Pieces);
    }

    public static Value ListCharacters(Value result, Value subject) =>
        Rename(result, subject, "<characters>", PartRole.Characters);

    public static Value TakeCharacter(Value result, Value subject, Value index)
    {
        var characters = ListCharacters(result, subject);
        var isAnyPosition = index.Constant is null;
        return characters.WithTaints(
            characters.Taints.NarrowedTo(
                index.Text ?? AnyPosition,
                role: isAnyPosition ? PartRole.Item : PartRole.Derived
            )
        );
    }

    /// <summary>The last piece of a text, such as the name in a path, has no separator in it.</summary>
    public static Value TakeLast(Value result, Value subject) =>
        SeparatorOf(subject) is { Length: 1 } separator
            ? result.WithTaints(result.Taints.Restricted(SpecialCharacters.Without(separator)))
            : result;

    /// <summary>Splitting a text and joining the pieces with something else replaces the separator.</summary>
    public static Value Rejoin(Value result, Value subject, Value glue)
    {
        if (glue.IsTainted || SeparatorOf(subject) is not { } separator)
        {
            return result;
        }

        return Replacements.OfText(result, Value.FromConstant(separator), glue);
    }

    /// <summary>The facts that hold for a sequence if a function gives this outcome for each of its items.</summary>
    public SafetyFact[] IfEach(Value sequence, Value predicate, bool outcome, Extent at)
    {
        if (ShortConstants.EntriesOf(sequence) is { } entries)
        {
            return entries.Select(entry => Test(predicate, entry.Value, outcome, at)).Aggregate(SafetyFacts.Union);
        }

        var item = host.AnyEntry(sequence).Value;
        if (!item.IsTainted)
        {
            return [];
        }

        var facts = Test(predicate, item, outcome, at);

        // The function may also have checked other input, but need not have run at all.
        var onItem = Array.FindAll(facts, fact => Array.Exists(item.Taints, taint => taint.Part == fact.Part));
        return SafetyFacts.Union(onItem, SafetyFacts.ForAllItems(onItem));
    }

    /// <summary>The facts that hold if a function is true for some item, whichever that is.</summary>
    public SafetyFact[] IfSome(Value sequence, Value predicate, Extent at)
    {
        // A list of allowed prefixes or domains is tried entry by entry, since only their texts show what they allow.
        var known = ConstantTables.ValuesOf(sequence);
        var items = known is { Count: > 0 and <= MaxTriedItems } ? known : [host.AnyEntry(sequence).Value];
        if (items.Exists(item => item.IsTainted))
        {
            return [];
        }

        return items.Select(item => Test(predicate, item, outcome: true, at)).Aggregate(SafetyFacts.Intersect);
    }

    private static string? SeparatorOf(Value pieces)
    {
        var parts = Array.ConvertAll(pieces.Taints, taint => taint.Part);
        if (
            parts.Length == 0
            || Array.Exists(parts, part => part.Role != PartRole.Pieces || part.Name != parts[0].Name)
        )
        {
            return null;
        }

        return parts[0].Name[InputPart.PiecesPrefix.Length..];
    }

    /// <summary>
    /// Gives the result's input the identity of a part of the subject's, and keeps all else about it.
    /// </summary>
    private static Value Rename(Value result, Value subject, string name, PartRole role) =>
        result.WithTaints(Array.ConvertAll(result.Taints, taint =>
            {
                var index = Array.FindIndex(subject.Taints, whole =>
                    taint.Part == whole.Part || taint.Part.Whole == whole.Part
                );
                return index < 0
                    ? taint
                    : taint with
                    {
                        Part = subject.Taints[index].Part.GetPart(name, decides: 0, role),
                    };
            }));

    private SafetyFact[] Test(Value predicate, Value item, bool outcome, Extent at)
    {
        var test = branching.Maybe(() => host.CallValue(predicate, CallSite.Passing(at, item)));
        return outcome ? test.IfTrue : test.IfFalse;
    }
}
