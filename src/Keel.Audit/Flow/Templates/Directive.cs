using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Html;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// Something that a template does and ordinary code cannot, such as printing a value. The lowered code calls
/// <see cref="FunctionName"/> with the directive's index in <see cref="Template.Directives"/>, and then its operands.
/// Such a call can be written in every host language, so generated code uses directives too.
/// </summary>
/// <param name="At">The tag in the template.</param>
internal abstract record Directive(Extent At)
{
    public const string FunctionName = "__keel_directive";
}

/// <summary>Whether a tag escapes what it prints.</summary>
internal enum Escaping
{
    /// <summary>The <see cref="EscapingPolicy"/> decides.</summary>
    Default,
    On,
    Off,
}

/// <summary>Prints its operand.</summary>
internal sealed record PrintDirective(Extent At, HtmlContext Context, Escaping Escaping) : Directive(At);

/// <summary>Applies a filter or a helper to its operands.</summary>
internal sealed record FilterDirective(Extent At, string Name) : Directive(At);

/// <summary>
/// Runs the template that its first operand names. The other operands are maps of further variables. Its value is an
/// object with the variables that the template has defined, such as its macros.
/// </summary>
internal sealed record IncludeDirective(Extent At) : Directive(At)
{
    /// <summary>Whether the included template sees the variables of the one that includes it.</summary>
    public bool SharesVariables { get; init; } = true;

    /// <summary>Whether the included template is a parent, whose blocks this template replaces.</summary>
    public bool IsParent { get; init; }

    /// <summary>Whether the variables that the included template defines become the includer's.</summary>
    public bool KeepsDefinitions { get; init; }

    /// <summary>Whether the second operand is also the included template's model.</summary>
    public bool PassesModel { get; init; }

    /// <summary>If set, only the block of this name is run.</summary>
    public string? Block { get; init; }

    /// <summary>The escaping that the included template inherits.</summary>
    public Escaping Escaping { get; init; }
}

/// <summary>Runs a block, as the most derived template defines it. An operand becomes the block's model.</summary>
internal sealed record BlockDirective(Extent At, string Name) : Directive(At)
{
    /// <summary>Whether it runs the definition that the running one has replaced, as <c>super()</c> does.</summary>
    public bool RunsReplaced { get; init; }

    /// <summary>The escaping that the block inherits.</summary>
    public Escaping Escaping { get; init; }
}

/// <summary>Evaluates code that one of our own parsers has lowered, from within generated code.</summary>
internal sealed record EvaluateDirective(Extent At, Node Code) : Directive(At);
