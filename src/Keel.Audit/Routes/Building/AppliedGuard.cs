using Keel.Audit.Routes.Evaluation;

namespace Keel.Audit.Routes.Building;

/// <summary>A guard as it was added to a router, with the limits on where it applies.</summary>
internal sealed record AppliedGuard(Operand Operand)
{
    /// <summary>The kind that the model of the adding call gives it, if any.</summary>
    public GuardKind? Kind { get; init; }

    /// <summary>Patterns for the paths that it applies to, below the router's own. Null for all paths.</summary>
    public string[]? Paths { get; init; }

    /// <summary>Empty for all methods.</summary>
    public string[] Methods { get; init; } = [];

    public ActionFilter Actions { get; init; } = ActionFilter.All;

    /// <summary>It applies to the router's children from this index on.</summary>
    public int FirstChild { get; init; }

    /// <inheritdoc cref="Models.RouteModel.Slot"/>
    public string? Slot { get; init; }

    /// <summary>The call that added it, together with the other guards that have the same.</summary>
    public Site AddedAt { get; init; }

    /// <summary>Whether it removes the guard of this name, and does not add it.</summary>
    public bool IsSkip { get; init; }

    public bool IsConditional { get; init; }

    public GuardLevel Level { get; init; }
}
