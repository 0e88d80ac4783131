using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>A key and a value that stand for every entry of a collection.</summary>
internal readonly record struct Entry(Value Key, Value Value);

/// <summary>
/// What a library can do to the program's values: call callbacks, use reflection on objects and iterate over
/// collections. Each of those may run the program's own code, which only the solver's later layers can do.
/// </summary>
internal interface ILibraryHost
{
    Value ReadMember(Value target, string name, Extent at);

    /// <param name="targetExpression">The node that gave the target.</param>
    void WriteMember(Value target, Node targetExpression, string name, Value value, Extent at);

    Value ReadElement(Value target, Value key, Extent at);

    Entry AnyEntry(Value collection);

    /// <summary>Calls whatever a value may be.</summary>
    Value CallValue(Value callee, CallSite call);

    /// <summary>Calls a method on the receiver of the call.</summary>
    Value CallMethod(string name, CallSite call);

    /// <summary>Calls one function of the program, on the receiver that it is bound to.</summary>
    Value CallClosure(Closure closure, CallSite call);

    /// <summary>Runs the functions that the running template has defined, and that nothing has called.</summary>
    void RunUncalledInTemplate();

    Value Construct(ClassObject type, CallSite call);
}
