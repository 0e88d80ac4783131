using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>A call, taken apart into its callee, its receiver and its arguments.</summary>
internal sealed class Invocation
{
    public Invocation(Term term)
    {
        Term = term;
        Callee = term.Children[0];

        // The names of keyword arguments come after all the values.
        Arguments = term.Children[1..(1 + Node.Arguments.Length)];
    }

    public Term Term { get; }

    public Call Node => (Call)Term.Node;

    public Term Callee { get; }

    public Term[] Arguments { get; }

    /// <summary>The name of the function or the method. It is empty if the callee is computed.</summary>
    public string Name => Callee.Name;

    /// <summary>The object whose method is called, or null for a plain function.</summary>
    public Term? Receiver => Callee.Node is Member ? Callee.Children[0] : null;

    /// <summary>The last name of the receiver, such as <c>Regex</c> in <c>Regex.Replace(…)</c>.</summary>
    public string ReceiverName => Receiver is null ? "" : LastNameOf(Receiver);

    /// <summary>From the function's name to the end, so that each call of a chain has a place of its own.</summary>
    public Extent At =>
        Callee.Node is Member { At.End: > 0 } member && member.At.End < Node.At.End
            ? Node.At with
            {
                Start = Math.Max(Node.At.Start, member.At.End - member.Name.Length),
            }
            : Term.At;

    /// <summary>The functions of this file that the call may reach.</summary>
    public List<Routine> Targets { get; } = [];

    /// <summary>Null if the call has no argument at this position.</summary>
    public Term? this[int position] => position < Arguments.Length ? Arguments[position] : null;

    /// <summary>The name of a keyword argument, or null for a positional one.</summary>
    public string? KeywordAt(int position) => (Node.Arguments[position].Key as Literal)?.Value as string;

    /// <summary>Ruby's <c>A::B</c> is lowered to alternatives, of which the last is the plain name.</summary>
    private static string LastNameOf(Term term)
    {
        while (term.Node is Binary { Operator: Operator.Coalesce })
        {
            term = term.Children[1];
        }

        return term.Name;
    }
}
