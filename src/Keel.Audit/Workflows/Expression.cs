namespace Keel.Audit.Workflows;

/// <summary>An expression of GitHub Actions, which is what stands between <c>${{</c> and <c>}}</c>.</summary>
internal abstract record Expression
{
    /// <summary>A string, a number, <c>true</c>, <c>false</c> or <c>null</c>.</summary>
    /// <param name="Text">A string's content, or any other literal as it is written.</param>
    public sealed record Literal(string Text) : Expression;

    /// <summary>The name of a context, such as <c>github</c> or <c>env</c>.</summary>
    public sealed record Context(string Name) : Expression;

    /// <summary>
    /// A member or an item. <c>a.b</c> has the literal <c>b</c> as its key, and so equals <c>a['b']</c>.
    /// </summary>
    /// <param name="Key">Null for the filter <c>*</c>, which selects every member.</param>
    public sealed record Member(Expression Target, Expression? Key) : Expression;

    public sealed record Call(string Function, IReadOnlyList<Expression> Arguments) : Expression;

    public sealed record Negation(Expression Operand) : Expression;

    public sealed record Binary(Expression Left, string Operator, Expression Right) : Expression;
}
