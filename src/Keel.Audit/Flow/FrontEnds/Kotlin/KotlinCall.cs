using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>The parts of a call such as <c>receiver?.name&lt;Type&gt;(arguments) { lambda }</c>.</summary>
/// <param name="Callee">All that stands before the type arguments.</param>
/// <param name="Arguments">The <c>value_argument</c> nodes between the parentheses.</param>
/// <param name="TrailingLambda">The <c>annotated_lambda</c> after the parentheses, which may have a label.</param>
internal sealed record KotlinCall(
    SyntaxNode Whole,
    SyntaxNode Callee,
    List<SyntaxNode> Arguments,
    SyntaxNode TrailingLambda
)
{
    public bool HasReceiver => Callee.Kind == "navigation_expression";

    public SyntaxNode Receiver => HasReceiver ? Callee.First : SyntaxNode.None;

    /// <summary>Whether the call is made with <c>?.</c>, and so is skipped for a receiver that is null.</summary>
    public bool IsSafe => HasReceiver && Callee.Has("?.");

    /// <summary>The name of the function. It is empty if the callee is some other expression.</summary>
    public string Name
    {
        get
        {
            var name = HasReceiver ? Callee.Last : Callee;
            return name.Kind == "identifier" ? name.Span.Trim('`').ToString() : "";
        }
    }

    public Extent At => new(Whole.Start, Whole.End);

    /// <summary>The expression of an argument, or a node that does not exist.</summary>
    public SyntaxNode Argument(int index) => Arguments.ElementAtOrDefault(index).Last;

    /// <summary>
    /// The name of the type in <c>receive&lt;Order&gt;()</c>, if there is one plain type argument. It is read from the
    /// source, because type arguments are hidden from the parser.
    /// </summary>
    public string? PlainTypeArgument()
    {
        var afterCallee = Whole.Span[(Callee.End - Whole.Start)..];
        var end = afterCallee.IndexOfAny(">({");
        if (afterCallee is not ['<', ..] || end < 0)
        {
            return null;
        }

        var type = afterCallee[1..end].TrimEnd('?');
        return type.ContainsAny("<,") ? null : type.ToString();
    }
}
