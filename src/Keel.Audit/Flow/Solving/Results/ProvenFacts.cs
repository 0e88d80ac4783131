using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// What a summarised function proves about the input of one parameter, so that a validator counts even where its call
/// is not followed. The facts are about the summary's placeholders, until <see cref="ForCaller"/> translates them.
/// </summary>
/// <param name="OnReturn">The facts that hold if the function returns at all.</param>
/// <param name="Result">A condition with the facts that each outcome of the result proves.</param>
/// <param name="Fields">The same for each field of a result that has several, such as a value and an error.</param>
internal sealed record ProvenFacts(SafetyFact[] OnReturn, Value Result, (string Name, Value Facts)[] Fields)
{
    /// <summary>Gives null if the function proves nothing, as most do.</summary>
    public static ProvenFacts? Of(Value result, SafetyFact[] onReturn)
    {
        (string Name, Value Facts)[] fields = [.. FieldsOf(result).Where(field => HasFacts(field.Value))];
        if (onReturn.Length == 0 && !HasFacts(result) && fields.Length == 0)
        {
            return null;
        }

        return new ProvenFacts(onReturn, Value.FromBranchFacts(result.IfTrue, result.IfFalse), fields);
    }

    /// <summary>The fields of the maps that a value may be, each with the join of its values.</summary>
    public static IEnumerable<(string Name, Value Value)> FieldsOf(Value value)
    {
        Dictionary<string, Value> fields = [];
        foreach (var map in value.Referents.OfType<HeapObject>().Where(IsMap))
        {
            foreach (var (name, cell) in map.Cells)
            {
                if (cell.Value is not null)
                {
                    fields[name] = Value.Join(fields.GetValueOrDefault(name), cell.Value);
                }
            }
        }

        return fields.Select(entry => (entry.Key, entry.Value));
    }

    public static bool IsMap(HeapObject item) => item is { IsContainer: true, IsList: false };

    /// <param name="callerPaths">The argument's tainted paths, in the order of the placeholders.</param>
    public ProvenFacts ForCaller(InputPart[] placeholders, List<AccessPath> callerPaths)
    {
        return new ProvenFacts(
            Translate(OnReturn),
            TranslateBoth(Result),
            Array.ConvertAll(Fields, field => (field.Name, TranslateBoth(field.Facts)))
        );

        Value TranslateBoth(Value facts) => Value.FromBranchFacts(Translate(facts.IfTrue), Translate(facts.IfFalse));

        SafetyFact[] Translate(SafetyFact[] facts)
        {
            SafetyFact[] translated = [];
            foreach (var fact in facts)
            {
                var index = Array.IndexOf(placeholders, fact.Part.Root);
                if (index >= 0)
                {
                    var moved = Array.ConvertAll(callerPaths[index].Taints, given => MoveTo(given, fact));
                    translated = SafetyFacts.Union(translated, moved);
                }
            }

            return translated;
        }
    }

    private static bool HasFacts(Value value) =>
        Array.Exists([.. value.IfTrue, .. value.IfFalse], fact => fact.Part.Origin == InputKind.Parameter);

    private static SafetyFact MoveTo(Taint given, SafetyFact fact)
    {
        // The function could not know that the input's ".." segments had been resolved against a base already.
        var hidesParentSegments = given.IsNormalized && given.Restriction.HasFlag(Restriction.BehindBase);
        return fact with
        {
            Part = fact.Part.MovedTo(given.Part),
            Restriction = hidesParentSegments ? fact.Restriction & ~Restriction.NoParentSegment : fact.Restriction,
        };
    }
}
