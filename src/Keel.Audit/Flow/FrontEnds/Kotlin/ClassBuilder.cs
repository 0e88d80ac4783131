using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>A class whose members are being lowered, and how to add them to it.</summary>
internal sealed record ClassBuilder(ClassDefinition Definition)
{
    /// <summary>Whether the members are those of an object, a companion object or a file.</summary>
    public bool IsStatic { get; init; }

    /// <summary>
    /// The body of the primary constructor, if that is being lowered. Initialisers then go there, since they may use
    /// its parameters.
    /// </summary>
    public List<Node>? ConstructorSteps { get; init; }
}
