namespace Keel.Syntax;

/// <param name="Part">Which of the texts given to <see cref="SyntaxQuery"/> matched.</param>
public readonly record struct QueryMatch(int Part, (string Name, SyntaxNode Node)[] Captures)
{
    public SyntaxNode? this[string name]
    {
        get
        {
            foreach (var capture in Captures)
            {
                if (capture.Name == name)
                {
                    return capture.Node;
                }
            }

            return null;
        }
    }
}
