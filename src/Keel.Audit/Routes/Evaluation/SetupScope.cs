using Keel.Audit.Flow.Code;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>The variables of a file, a function or a block.</summary>
internal sealed class SetupScope(Unit unit, SetupScope? outer)
{
    public Unit Unit => unit;

    public SetupScope? Outer => outer;

    public Dictionary<string, SetupValue> Variables { get; } = [];

    /// <summary>Whether it belongs to a block, and not to a whole function or file.</summary>
    public bool IsBlock { get; init; }

    /// <summary>The function that is running in it. It is null for a file.</summary>
    public Function? Function { get; init; }

    /// <summary>The current object, or the class in static code.</summary>
    public SetupValue? Self { get; init; } = outer?.Self;

    /// <summary>The class whose code this is.</summary>
    public ClassValue? Class { get; init; } = outer?.Class;

    /// <summary>The last known value that the function has returned.</summary>
    public SetupValue Result { get; set; } = SetupValue.Unknown;

    public SetupScope OfFunction => IsBlock ? outer!.OfFunction : this;

    /// <summary>The scope that declares a variable, or null if none does.</summary>
    public SetupScope? Declaring(string name) => Variables.ContainsKey(name) ? this : outer?.Declaring(name);

    public Site SiteOf(Extent at) => new(unit.Path, at.Start, at.End);
}
