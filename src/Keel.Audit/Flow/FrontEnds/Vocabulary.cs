using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>One copy of each name and string for all files that a thread lowers. The collector's time grows with the objects that are kept.</summary>
internal sealed class Vocabulary
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _texts = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly Dictionary<string, Literal>.AlternateLookup<ReadOnlySpan<char>> _literals = new Dictionary<string, Literal>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly Dictionary<long, Literal> _numbers = [];
    private readonly Dictionary<string, Name>.AlternateLookup<ReadOnlySpan<char>> _names = new Dictionary<string, Name>().GetAlternateLookup<ReadOnlySpan<char>>();

    public Name Name(ReadOnlySpan<char> span)
    {
        if (!_names.TryGetValue(span, out var name))
        {
            _names.Dictionary[Text(span)] = name = new Name(Text(span));
        }

        return name;
    }

    public string Text(ReadOnlySpan<char> span)
    {
        if (!_texts.TryGetValue(span, out var text))
        {
            _texts.Set.Add(text = span.ToString());
        }

        return text;
    }

    public Literal Literal(ReadOnlySpan<char> span)
    {
        if (!_literals.TryGetValue(span, out var literal))
        {
            var text = span.ToString();
            _literals.Dictionary[text] = literal = new Literal(text);
        }

        return literal;
    }

    public Literal Literal(long number) => _numbers.TryGetValue(number, out var literal) ? literal : _numbers[number] = new Literal(number);
}
