using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Recognises a list of forbidden or replaced texts, such as <c>[";", "&amp;", "|"]</c>. A loop over it checks or
/// changes the input once for each, so it must be run for every entry, and not for one that stands for them all.
/// </summary>
internal static class ShortConstants
{
    /// <summary>There are no more special characters than this, so a longer list is of something else.</summary>
    private const int MaxEntries = 36;

    /// <summary>The longest text that a check gives a meaning to is <c>../</c>.</summary>
    private const int MaxLength = 3;

    /// <summary>
    /// The entries of a list of such texts, of a map that has them as keys, or of a string of special characters. It is
    /// null for anything else.
    /// </summary>
    public static List<(Value Key, Value Value)>? EntriesOf(Value sequence)
    {
        if (KnownText.IsSeparator(sequence))
        {
            return Numbered(["/"]);
        }

        if (sequence.Constant is string text)
        {
            var characters = text.Select(character => $"{character}").ToList();
            return AreShort(characters) ? Numbered(characters) : null;
        }

        var isSmall = sequence.SingleObject is { Cells.Count: <= MaxEntries };
        if (!isSmall || ConstantTables.MembersOf(sequence) is not { } members || !AreShort(members))
        {
            return null;
        }

        if (sequence.SingleObject!.IsList)
        {
            return Numbered(members);
        }

        return ConstantTables.EntriesOf(sequence)!.ConvertAll(entry => (Value.FromConstant(entry.Key), entry.Value));
    }

    private static bool AreShort(List<string> texts) =>
        texts.Count is > 1 and <= MaxEntries
        && texts.TrueForAll(text => text.Length <= MaxLength)
        && texts.Exists(text => text.Any(SpecialCharacters.Contains));

    private static List<(Value Key, Value Value)> Numbered(List<string> texts) =>
        [.. texts.Select((text, index) => (Value.FromConstant((long)index), Value.FromConstant(text)))];
}
