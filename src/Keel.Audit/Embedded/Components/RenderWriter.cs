using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded.Components;

/// <summary>
/// Writes what a component's markup does as JavaScript. Elements and components become the calls that JSX is lowered
/// to, so one library model covers an attribute in every framework. A name that starts with a dollar sign and is not
/// declared stands for something unknown, such as whether an event fires.
/// </summary>
/// <param name="decodesReferences">Whether <c>&amp;amp;</c> in an expression stands for an ampersand.</param>
internal sealed partial class RenderWriter(string source, bool decodesReferences)
{
    public CodeWriter Code { get; } = new(source);

    /// <summary>Turns <c>user-card</c> into <c>userCard</c>.</summary>
    public static string ToCamelCase(string name) =>
        HyphenAndLetter().Replace(name, match => match.Value[1..].ToUpperInvariant());

    public void Evaluate(Extent expression) => WriteExpression("(", expression, ");\n");

    public void PrintUnescaped(Extent expression) => WriteExpression("$jsx.element.innerHTML(", expression, ");\n");

    /// <summary>Runs statements if an event fires.</summary>
    public void Handle(Extent statements) => WriteExpression("if ($fired) { ", statements, "}\n");

    /// <summary>Calls a function if an event fires.</summary>
    public void HandleWith(Extent function) => WriteExpression("if ($fired) (", function, ")($event);\n");

    /// <summary>Writes an expression between made-up text, unless it is empty.</summary>
    public void WriteExpression(string before, Extent expression, string after)
    {
        if (source.Slice(expression).IsWhiteSpace())
        {
            return;
        }

        Code.Write(before);
        Copy(expression);

        // The line break ends a comment that the expression may end with.
        Code.Write($"\n{after}");
    }

    /// <summary>
    /// Opens a block that may run. Only a condition with a call is kept, since it may be a check of input. Any other
    /// mostly tests state that the user changes in ways which the analysis does not see.
    /// </summary>
    public void OpenCondition(Extent condition)
    {
        if (source.Slice(condition).Contains('('))
        {
            WriteExpression("if (", condition, ") {\n");
        }
        else
        {
            Code.Write("if ($shown) {\n");
        }
    }

    /// <param name="variables">The pattern of an item, and perhaps the names of its key and index.</param>
    public void OpenLoop(Extent items, Extent variables)
    {
        Code.Write("for (const $item of [");
        WriteExpression("...(", items, ")");
        Code.Write("]) {\n");
        WriteExpression("const [", variables, "] = [$item, $key, $index];\n");
    }

    /// <summary>Opens a block in which a pattern, if it is not empty, is bound to a made-up value.</summary>
    public void OpenScope(Extent pattern, string value)
    {
        Code.Write("{\n");
        WriteExpression("const ", pattern, $" = {value};\n");
    }

    public void CloseBlocks(int count) => Code.Write(new string('}', count));

    public void RenderElement(string name, List<BoundAttribute> attributes)
    {
        foreach (var attribute in attributes)
        {
            Code.Anchor = attribute.At;
            Code.Write($"$jsx.{ToIdentifier(name)}.{ToIdentifier(attribute.Name ?? "attributes")}(");
            WriteValue(attribute);
            Code.Write(");\n");
        }
    }

    /// <summary>Calls a component with its bound props. What its other props hold is left unknown.</summary>
    public void RenderComponent(string name, Extent tag, List<BoundAttribute> attributes)
    {
        if (attributes.Count == 0)
        {
            return;
        }

        Code.Write($"{name}({{ ...$unbound, ", tag);
        foreach (var attribute in attributes)
        {
            Code.Anchor = attribute.At;
            Code.Write(attribute.Name is null ? "..." : $"{ToIdentifier(attribute.Name)}: ");
            WriteValue(attribute);
            Code.Write(", ");
        }

        Code.Write("});\n");
    }

    private static string ToIdentifier(string name) => OutsideIdentifier().Replace(ToCamelCase(name), "_");

    [GeneratedRegex("-[a-z]")]
    private static partial Regex HyphenAndLetter();

    [GeneratedRegex("[^a-zA-Z0-9_]|^[0-9]|^$")]
    private static partial Regex OutsideIdentifier();

    [GeneratedRegex("""["\\\r\n]""")]
    private static partial Regex OutsideString();

    private void WriteValue(BoundAttribute attribute)
    {
        foreach (var (index, part) in attribute.Parts.Index())
        {
            Code.Write(index == 0 ? "" : " + ");
            var text = source[part.At.Start..part.At.End];
            if (part.IsCode && !string.IsNullOrWhiteSpace(text))
            {
                WriteExpression("(", part.At, ")");
            }
            else
            {
                Code.Write($"\"{OutsideString().Replace(text, " ")}\"");
            }
        }
    }

    private void Copy(Extent expression)
    {
        if (decodesReferences)
        {
            Code.CopyFromAttribute(expression);
        }
        else
        {
            Code.Copy(expression);
        }
    }
}

/// <summary>An attribute whose value is computed.</summary>
/// <param name="Name">Null if the value is an object whose entries are the attributes.</param>
/// <param name="Parts">What is joined to give the value. There is at least one.</param>
internal sealed record BoundAttribute(string? Name, Extent At, List<ValuePart> Parts);

/// <summary>An expression, or literal text, in the value of an attribute.</summary>
internal readonly record struct ValuePart(Extent At, bool IsCode);
