using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// What a test on one character of the input proves, as in a loop that escapes or validates text. Types are seldom
/// known, so any item of the input counts as a character where it is compared with one.
/// </summary>
internal static class CharacterChecks
{
    /// <summary>Whether the value holds input, and all of that may be single characters.</summary>
    public static bool MayBeCharacter(Value value) =>
        value.IsTainted
        && value.PartialText is null
        && Array.TrueForAll(value.Taints, taint => taint.Part.MayBeCharacter);

    /// <summary>
    /// The result of comparing an item with a constant. It is null if the constant is of no interest.
    /// </summary>
    public static Value? Equal(Value tested, Value reference)
    {
        if (reference.Constant is ".." && Array.TrueForAll(tested.Taints, taint => taint.Part.Role == PartRole.Item))
        {
            return Value.FromBranchFacts(
                ifTrue: [],
                ifFalse: SafetyFacts.FromRestriction(tested.Taints, Restriction.NoParentSegment)
            );
        }

        if (CharacterOf(reference) is not { } character || !SpecialCharacters.Contains(character))
        {
            return null;
        }

        return MayBeCharacter(tested) ? IsAmong(tested, $"{character}").WithFactsOf(AtStart(tested, character)) : null;
    }

    /// <summary>The result of testing whether a character is one of these.</summary>
    public static Value IsAmong(Value tested, string characters)
    {
        var ifAmong = SpecialCharacters.AtMost(characters) | Restriction.SingledOut;
        return Value.FromBranchFacts(
            ifTrue: SafetyFacts.FromRestriction(tested.Taints, ifAmong),
            ifFalse: SafetyFacts.FromRestriction(tested.Taints, SpecialCharacters.Without(characters))
        );
    }

    /// <summary>
    /// The result of <c>left &lt; right</c> or <c>left &lt;= right</c>. It is null unless one side is a character of
    /// the input, and the other a constant one.
    /// </summary>
    public static Value? Order(Value left, Value right, bool orEqual)
    {
        if (MayBeCharacter(left) && BoundOf(left, right) is { } upper)
        {
            return Passes(left, character => character < upper || (orEqual && character == upper));
        }

        if (MayBeCharacter(right) && BoundOf(right, left) is { } lower)
        {
            return Passes(right, character => lower < character || (orEqual && character == lower));
        }

        return null;
    }

    /// <summary>
    /// The characters that a string consists of, or that a list or the keys of a map are. It is null if any is not a
    /// known character.
    /// </summary>
    public static string? CharactersIn(Value collection)
    {
        if (collection.Constant is string || KnownText.IsSeparator(collection))
        {
            return KnownText.Of(collection);
        }

        var members = ConstantTables.MembersOf(collection);
        var areCharacters = members is { Count: > 0 } && members.TrueForAll(member => member.Length == 1);
        return areCharacters ? string.Concat(members!) : null;
    }

    /// <summary>
    /// What comparing the first or the second character of a text proves about the start of that text.
    /// </summary>
    private static Value AtStart(Value tested, char character)
    {
        if (tested.Taints is not [var taint] || taint.Part.Whole is not { } text)
        {
            return Value.Unknown;
        }

        var ifEqual = (taint.Part.Name, character) is ("0", '/') ? Restriction.NoScheme : Restriction.None;
        var ifDifferent = (taint.Part.Name, character) switch
        {
            ("0", '/') => Restriction.NoLeadingSlash,
            ("0", '-') => Restriction.NoLeadingDash,
            ("1", '/') => Restriction.NoLeadingSlashes,
            ("1", '\\') => Restriction.NoLeadingSlashAndBackslash,
            _ => Restriction.None,
        };
        Taint[] whole = [taint with { Part = text }];
        return Value.FromBranchFacts(
            SafetyFacts.FromRestriction(whole, ifEqual),
            SafetyFacts.FromRestriction(whole, ifDifferent)
        );
    }

    private static char? CharacterOf(Value value) => value.Constant is string { Length: 1 } text ? text[0] : null;

    /// <summary>A number stands for a character only beside what is known to be one, and not beside any item.</summary>
    private static char? BoundOf(Value tested, Value bound)
    {
        var isCharacter = Array.TrueForAll(tested.Taints, taint => taint.Part.Whole?.Role == PartRole.Characters);
        if (isCharacter && bound.Constant is long code and >= 0 and <= char.MaxValue)
        {
            return (char)code;
        }

        return CharacterOf(bound);
    }

    private static Value Passes(Value tested, Func<char, bool> test) =>
        Value.FromBranchFacts(
            ifTrue: SafetyFacts.FromRestriction(
                tested.Taints,
                SpecialCharacters.Without(character => !test(character))
            ),
            ifFalse: SafetyFacts.FromRestriction(tested.Taints, SpecialCharacters.Without(test))
        );
}
