using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Starts each kind of run. The solver works on demand: when a run needs the result of other code, it waits while a new
/// run executes that code. The callers of these methods cache the results.
/// </summary>
/// <remarks>
/// A run that fails or cannot start marks its file as partly analysed, and leaves an incomplete result.
/// </remarks>
internal interface IRunner
{
    /// <summary>Runs a file's top level, which sets <see cref="Unit.Scope"/>.</summary>
    void RunTopLevel(Unit unit);

    /// <summary>Finds the classes and library paths that a class names as its bases.</summary>
    List<Referent> EvaluateBases(ClassObject type);

    /// <summary>Finds what a type that is written in a class refers to.</summary>
    /// <param name="seesMembers">Whether the members of the class are in scope.</param>
    Value EvaluateType(ClassObject type, Node typeNode, bool seesMembers);

    /// <summary>Gives the static fields of a class their first values.</summary>
    void RunStaticInitializers(ClassObject type);

    /// <summary>Constructs the <see cref="ClassObject.TypicalInstance"/>.</summary>
    void ConstructTypicalInstance(ClassObject type);

    /// <summary>Runs a function once, and records what it does in the summary.</summary>
    void Summarize(SummaryRequest request, Summary summary);
}
