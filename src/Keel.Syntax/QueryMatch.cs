namespace Keel.Syntax;

/// <summary>The node that a query marked with <c>@name</c>, as its place and text.</summary>
public readonly record struct QueryCapture(string Name, int Start, ReadOnlyMemory<char> Text)
{
    public int End => Start + Text.Length;

    public ReadOnlySpan<char> Span => Text.Span;
}

/// <summary>One place at which a query matched.</summary>
/// <param name="Part">Which of the texts given to <see cref="SyntaxQuery"/> matched.</param>
public readonly record struct QueryMatch(int Part, QueryCapture[] Captures)
{
    /// <summary>The first capture of a name. Null for an optional one that is absent.</summary>
    public QueryCapture? this[string name]
    {
        get
        {
            foreach (var capture in Captures)
            {
                if (capture.Name == name)
                {
                    return capture;
                }
            }

            return null;
        }
    }
}
