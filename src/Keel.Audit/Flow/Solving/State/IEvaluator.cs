using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// The way back into the interpreter. Evaluating a node means evaluating its children, so the classes that the
/// interpreter is built from must be able to call it. They do so through this interface.
/// </summary>
internal interface IEvaluator
{
    /// <summary>Runs a node on the current path, and returns its value. On a dead path it does nothing.</summary>
    Value Evaluate(Node node);

    /// <summary>Writes to the variable, member or element that a node names. Any other node is ignored.</summary>
    /// <param name="at">
    /// The position to show in traces. Pass <c>default</c> for a write that does not appear in the source.
    /// </param>
    void AssignTo(Node target, Value value, Extent at);
}
