using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>What a running template has been given. An included template starts from a copy.</summary>
/// <param name="Use">The model of the call that rendered the page.</param>
/// <param name="Call">Where the template was asked for.</param>
internal sealed record Rendering(TemplateUse Use, EscapingPolicy Policy, Site Call)
{
    /// <summary>The maps that supply its variables. An earlier one wins.</summary>
    public Value[] Values { get; init; } = [];

    /// <summary>The maps that were given to the templates around it, whose own variables hide these.</summary>
    public Value[] OuterValues { get; init; } = [];

    /// <summary>The one object that it was given.</summary>
    public Value? Model { get; init; }

    /// <summary>The handler's own object, whose fields a view of Rails sees.</summary>
    public Value? Controller { get; init; }

    /// <summary>The maps of the program's own functions that it may call.</summary>
    public Value[] Helpers { get; init; } = [];

    /// <summary>The escaping that a template around it has chosen.</summary>
    public Escaping Escaping { get; init; }

    /// <summary>The templates whose blocks it may run, starting with the most derived.</summary>
    public Template[] Lineage { get; init; } = [];
}
