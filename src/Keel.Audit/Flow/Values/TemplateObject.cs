using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Flow.Values;

/// <summary>An engine's environment, or the templates that it has loaded, as a value of the scanned program.</summary>
internal sealed class TemplateObject : Referent
{
    /// <summary>It is empty for an environment. In Go, one object holds a set of templates.</summary>
    public Template[] Templates { get; init; } = [];

    /// <summary>Null if the application's settings decide.</summary>
    public EscapingPolicy? Escaping { get; init; }

    /// <summary>The maps of the program's own functions that the templates may call.</summary>
    public Value[] Helpers { get; init; } = [];

    public static TemplateObject? FirstIn(Value value) => value.Referents.OfType<TemplateObject>().FirstOrDefault();
}
