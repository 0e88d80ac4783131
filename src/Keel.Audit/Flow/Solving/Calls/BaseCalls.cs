using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Finds the targets of <c>super.name(arguments)</c>. The search starts above the class in which the call is written,
/// whatever the class of the object.
/// </summary>
internal sealed class BaseCalls(
    RunState state,
    Dialect dialect,
    Containers containers,
    ClassHierarchy classes,
    MethodTable methods,
    Dispatcher dispatcher,
    IEvaluator evaluator
)
{
    public Value Call(string name, CallSite call)
    {
        var self = evaluator.Evaluate(Node.This);
        var targets = new CallTargets();
        if (FindEnclosingClass() is { } type)
        {
            targets.AddMethods(FindInAncestors(type, self, name, call), self);
            targets.AddLibraryPaths(classes.InheritedPaths(type, name));
        }

        if (targets.InProgram is null && name == Function.Constructor && self.SingleObject is not null)
        {
            StoreArgumentTaints(self, call);
        }

        return dispatcher.Dispatch(targets, name, call);
    }

    private ClassObject? FindEnclosingClass()
    {
        for (var scope = state.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (scope.Class is not null)
            {
                return scope.Class;
            }
        }

        return null;
    }

    private List<Closure> FindInAncestors(ClassObject type, Value self, string name, CallSite call)
    {
        var found = FindInFirstOf(classes.LineageOf(type).AsSpan(1), name, call);
        if (found.Count > 0 || !dialect.HasMixins || self.SingleObject?.Class is not { } actual)
        {
            return found;
        }

        // A mixin has no base of its own. It calls whatever follows it among the ancestors of the object's class.
        var lineage = classes.LineageOf(actual);
        var position = Array.IndexOf(lineage, type);
        return position < 0 ? found : FindInFirstOf(lineage.AsSpan(position + 1), name, call);
    }

    private List<Closure> FindInFirstOf(ReadOnlySpan<ClassObject> ancestors, string name, CallSite call)
    {
        foreach (var ancestor in ancestors)
        {
            var found = Overloads.Select(methods.Find(ancestor, name), call, dialect);
            if (found.Count > 0)
            {
                return found;
            }
        }

        return [];
    }

    /// <summary>
    /// A library's constructor, such as an exception's, is assumed to store its arguments in the object.
    /// </summary>
    private void StoreArgumentTaints(Value self, CallSite call)
    {
        Taint[] taints = [];
        foreach (var argument in call.Arguments)
        {
            taints = TaintSets.Union(taints, argument.Value.Taints);
        }

        containers.Put(self, Value.Unknown, Value.FromTaints(taints));
    }
}
