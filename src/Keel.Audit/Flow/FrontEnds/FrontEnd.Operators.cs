using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Binary and prefix operators, casts and conditional expressions.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>
    /// Builds a binary operation from its symbol in any supported language. The intermediate form has fewer comparison
    /// operators than the languages do: <c>a != b</c> becomes <c>not (a == b)</c>, and <c>a &gt; b</c> becomes <c>b
    /// &lt; a</c>.
    /// </summary>
    protected virtual Node ApplyOperator(string symbol, Node left, Node right, SyntaxNode whole)
    {
        var at = ExtentOf(whole);
        return symbol switch
        {
            "+" => new Binary(Operator.Add, left, right, at),
            "-" => new Binary(Operator.Subtract, left, right, at),
            "*" => new Binary(Operator.Multiply, left, right, at),
            "/" => new Binary(Operator.Divide, left, right, at),
            "%" => new Binary(Operator.Modulo, left, right, at),
            "==" or "===" or "is" => new Binary(Operator.Equal, left, right, at),
            "!=" or "!==" or "<>" or "is not" => new Not(new Binary(Operator.Equal, left, right, at)),
            "<" => new Binary(Operator.Less, left, right, at),
            "<=" => new Binary(Operator.LessOrEqual, left, right, at),
            ">" => new Binary(Operator.Less, right, left, at),
            ">=" => new Binary(Operator.LessOrEqual, right, left, at),
            "in" => new Binary(Operator.In, left, right, at),
            "not in" => new Not(new Binary(Operator.In, left, right, at)),
            "&&" or "and" => new Binary(Operator.And, left, right, at),
            "||" or "or" => new Binary(Operator.Or, left, right, at),
            "??" => new Binary(Operator.Coalesce, left, right, at),
            "instanceof" or "<=>" or "xor" => WithoutData(left, right),
            _ => new Binary(Operator.Other, left, right, at),
        };
    }

    protected Node LowerBinary(SyntaxNode node) =>
        ApplyOperator(node["operator"].Text, Lower(node["left"]), Lower(node["right"]), node);

    /// <summary>
    /// Lowers <c>!x</c>, <c>not x</c> and <c>-x</c>. The result of any other prefix operator carries none of its
    /// operand's data.
    /// </summary>
    protected Node LowerPrefixOperator(SyntaxNode node, SyntaxNode operand)
    {
        var value = Lower(operand);
        if (node.Span.StartsWith('!') || node.Span.StartsWith("not"))
        {
            return new Not(value);
        }

        if (node.Span.StartsWith('-'))
        {
            return ApplyOperator("-", new Literal(0L), value, node);
        }

        return WithoutData(value);
    }

    /// <param name="type">Null for a type that says nothing about the value.</param>
    protected Node LowerCast(SyntaxNode value, Node? type) =>
        type is null ? Lower(value) : new Typed(Lower(value), type);

    /// <summary>Lowers an <c>if</c> statement or a conditional expression.</summary>
    protected Node LowerConditional(SyntaxNode node) =>
        new If(Lower(node["condition"]), Lower(node["consequence"]), Lower(node["alternative"]));
}
