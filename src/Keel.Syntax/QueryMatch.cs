namespace Keel.Syntax;

/// <summary>The position and text of a node that a query captured with <c>@name</c>.</summary>
public readonly record struct QueryCapture(string Name, int Start, ReadOnlyMemory<char> Text)
{
    public int End => Start + Text.Length;

    public ReadOnlySpan<char> Span => Text.Span;
}

/// <summary>One place at which a query matched.</summary>
/// <param name="Part">The index of the query text that matched, in the list given to <see cref="SyntaxQuery"/>.</param>
public readonly record struct QueryMatch(int Part, QueryCapture[] Captures)
{
    /// <summary>The first capture with this name, or null if the match has none.</summary>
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
