namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// Picks operands of a call: the receiver, an argument by its index or its name, or all arguments from an index on.
/// </summary>
/// <param name="Index">The index of an argument, or <see cref="Receiver"/> or <see cref="Named"/>.</param>
/// <param name="Name">The name of a keyword argument, or of a key in an options object.</param>
/// <param name="AndLater">Whether the arguments after the index are picked too.</param>
internal readonly record struct OperandPosition(int Index, string? Name = null, bool AndLater = false)
{
    /// <summary>
    /// If set, the operand is a list or a map, and its entry under this index or key is picked in its place.
    /// </summary>
    public string? Entry { get; init; }

    /// <summary>Whether <see cref="Name"/> picks only a keyword argument, and no key in an options object.</summary>
    public bool IsKeywordOnly { get; init; }

    public const int Receiver = -1;

    public const int Named = -2;

    /// <summary>Reads a space-separated list such as <c>receiver 0 2+ url 1[Location]</c>.</summary>
    public static OperandPosition[] ParseList(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, Parse);
    }

    private static OperandPosition Parse(string word)
    {
        var bracket = word.IndexOf('[');
        if (bracket > 0 && word.EndsWith(']'))
        {
            return ParseWhole(word[..bracket]) with { Entry = word[(bracket + 1)..^1] };
        }

        return ParseWhole(word);
    }

    private static OperandPosition ParseWhole(string word)
    {
        if (word == "receiver")
        {
            return new OperandPosition(Receiver);
        }

        if (word == "all")
        {
            return new OperandPosition(0, AndLater: true);
        }

        if (ushort.TryParse(word.TrimEnd('+'), out var index))
        {
            return new OperandPosition(index, AndLater: word.EndsWith('+'));
        }

        return new OperandPosition(Named, word);
    }
}
