using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>What a bare name stands for. If both are null, the program does not define it.</summary>
/// <param name="Variable">Its cell, if it is a variable.</param>
/// <param name="Owner">The object or class that it is a member of, if it is a member.</param>
internal readonly record struct ResolvedName(Cell? Variable = null, Value? Owner = null)
{
    /// <summary>A node that gives the owner.</summary>
    public Node OwnerExpression { get; init; } = Node.This;
}

/// <summary>
/// Finds what a bare name means at the current point of a run. It searches the scopes from the innermost outwards,
/// with the members of each enclosing class if the dialect has an implicit <c>this</c>, and then the other files.
/// </summary>
internal sealed class NameResolver(
    RunState state,
    Dialect dialect,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    ImplicitReceivers implicitReceivers
)
{
    /// <summary>The end of a name such as <c>Outer.this</c>, which picks the instance of an enclosing class.</summary>
    private const string QualifiedThisSuffix = ".this";

    /// <param name="isCall">The name is being called.</param>
    public ResolvedName Resolve(string name, bool isCall = false)
    {
        if (implicitReceivers.AreInScope)
        {
            return implicitReceivers.Resolve(name);
        }

        var skipsPlainVariables = isCall && dialect.SeparatesMethodsFromVariables;
        Value? outerInstance = null;
        for (var scope = state.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (scope.Find(name) is { } cell && (!skipsPlainVariables || HoldsFunction(cell)))
            {
                return new ResolvedName(Variable: cell);
            }

            if (scope.Class is { } type && dialect.HasImplicitThis)
            {
                var self = outerInstance ?? scope.FindValue(Scope.This) ?? type.Reference;
                if (IsQualifiedThis(name, type))
                {
                    return new ResolvedName(Variable: new Cell(scope) { Value = self });
                }

                if (HasMember(type, name, isCall) || (isCall && IsMethodOfReceiver(self, name)))
                {
                    return new ResolvedName(Owner: self);
                }

                outerInstance = self.SingleObject?.OuterInstance;
            }

            // A PHP function sees outer functions and classes, but not outer variables, whose names start with "$".
            if (scope.IsIsolated && name.StartsWith('$'))
            {
                return new ResolvedName();
            }
        }

        return new ResolvedName(Variable: linker.FindGlobal(name, state.Frame.Unit));
    }

    /// <summary>The variable that a name stands for. If there is none, it is made in the current function.</summary>
    public Cell ResolveOrDeclareVariable(string name) => Resolve(name).Variable ?? state.Frame.Root.GetOrAdd(name);

    private static bool HoldsFunction(Cell cell) => cell.Value is not null && cell.Value.MayBe<Closure>();

    private static bool IsQualifiedThis(string name, ClassObject type) =>
        name.EndsWith(QualifiedThisSuffix) && name[..^QualifiedThisSuffix.Length] == type.Definition.Name;

    /// <summary>Whether the object has the method, although the mixin that calls it does not.</summary>
    private bool IsMethodOfReceiver(Value self, string name) =>
        dialect.HasMixins && self.SingleObject?.Class is { } actual && methods.IsDeclared(actual, name);

    private bool HasMember(ClassObject type, string name, bool isCall)
    {
        if (isCall)
        {
            return methods.IsDeclared(type, name) || classes.FindField(type, name) is not null;
        }

        return classes.FindField(type, name) is not null || methods.Find(type, name).Count > 0;
    }
}
