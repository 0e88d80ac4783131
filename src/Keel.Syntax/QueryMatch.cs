namespace Keel.Syntax;

public readonly record struct QueryCapture(string Name, int Start, ReadOnlyMemory<char> Text)
{
    public int End => Start + Text.Length;

    public ReadOnlySpan<char> Span => Text.Span;
}

/// <param name="Part">Which of the texts given to <see cref="SyntaxQuery"/> matched.</param>
public readonly record struct QueryMatch(int Part, QueryCapture[] Captures)
{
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
