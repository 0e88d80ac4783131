using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Writes a value to whatever a node names: a variable, a member, an element or the target of a pointer.
/// </summary>
internal sealed class Assignments(
    RunState state,
    Dialect dialect,
    Containers containers,
    DeclaredTypes types,
    NameResolver names,
    MemberWriter members,
    Elements elements,
    SensitiveSources sensitiveSources,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    /// <summary>Carries out an assignment or a declaration in the source, and returns the assigned value.</summary>
    public Value Evaluate(Assign assign)
    {
        var value = evaluator.Evaluate(assign.Value);

        // Where arrays are values, as in PHP, an array that is read from a variable, member or element must be copied.
        // Any other expression gives an array that nothing else refers to.
        if (dialect.ArraysAreValues && assign.Value is Name or Member or Element)
        {
            value = containers.Copy(value);
        }

        if (IsCopiedStruct(value, assign.Value))
        {
            value = containers.CopyObject(value);
        }

        if (assign.Target is Name name)
        {
            AssignToName(name.Text, assign, value);
        }
        else
        {
            AssignTo(assign.Target, value, assign.At);
        }

        return value;
    }

    /// <inheritdoc cref="IEvaluator.AssignTo"/>
    public void AssignTo(Node target, Value value, Extent at)
    {
        switch (target)
        {
            case Name name:
                WriteName(name.Text, value, at);
                break;
            case Member member:
                WriteMember(member, value, at);
                break;
            case Element element:
                WriteElement(element, value, at);
                break;
            case Dereference dereference:
                WriteThroughPointer(dereference.Pointer, value, at);
                break;
            case AddressOf address:
                AssignTo(address.Target, value, at);
                break;
            case Typed typed:
                AssignTo(typed.Value, value, at);
                break;
        }
    }

    /// <summary>
    /// Carries out an explicit assignment to a name. It may declare the variable, and it appears as a step in traces.
    /// </summary>
    private void AssignToName(string name, Assign assign, Value value)
    {
        var resolved = assign.Binding switch
        {
            Binding.Block => new ResolvedName(state.Frame.Scope.GetOrAdd(name)),
            Binding.Function => new ResolvedName(state.Frame.Root.GetOrAdd(name)),
            _ => names.Resolve(name),
        };
        var (variable, owner) = resolved;
        if (owner is not null)
        {
            members.Write(owner, resolved.OwnerExpression, name, WithAssignmentStep(value, name, assign.At), assign.At);
            return;
        }

        variable ??= state.Frame.Root.GetOrAdd(name);
        if (assign.Binding != Binding.Existing)
        {
            variable.Type = assign.Type is null ? null : evaluator.Evaluate(assign.Type);
        }

        if (variable.Type?.SingleObject is ClassObject type && NeedsConversion(value, type))
        {
            value = Convert(value, type, assign.At);
        }

        var typedValue = variable.Type is null ? value : types.Apply(value, variable.Type);
        var markedValue = sensitiveSources.MarkAssigned(typedValue, name, assign);
        state.Write(variable, WithAssignmentStep(markedValue, name, assign.At));
    }

    /// <summary>Carries out an implicit write to a name, as when a library function modifies its argument.</summary>
    private void WriteName(string name, Value value, Extent at)
    {
        var resolved = names.Resolve(name);
        var (variable, owner) = resolved;
        if (owner is not null)
        {
            members.Write(owner, resolved.OwnerExpression, name, value, at);
        }
        else
        {
            state.Write(variable ?? state.Frame.Root.GetOrAdd(name), value);
        }
    }

    private void WriteMember(Member member, Value value, Extent at)
    {
        var holder = evaluator.Evaluate(member.Target);

        // In "a.b.c = value", reading an unset field "a.b" creates a temporary object from its declared type. Store
        // that object in "a.b" first, or the write to "c" would be lost.
        var mayBeTemporary = holder.SingleObject is { IsOpen: true, Cells.Count: 0 };
        var isWorthKeeping = value.IsTainted || value.MayBe<HeapObject>();
        if (mayBeTemporary && isWorthKeeping && member.Target is Member or Name { Text: not Scope.This })
        {
            AssignTo(member.Target, holder, at: default);
        }

        members.Write(holder, member.Target, member.Name, WithAssignmentStep(value, member.Name, at), at);
    }

    private void WriteElement(Element element, Value value, Extent at)
    {
        var container = evaluator.Evaluate(element.Target);
        var key = element.Key is null ? null : evaluator.Evaluate(element.Key);
        elements.Write(container, element.Target, key, WithAssignmentStep(value, "an element", at), at);
    }

    private void WriteThroughPointer(Node pointer, Value value, Extent at)
    {
        var address = evaluator.Evaluate(pointer);
        if (!address.MayBe<Cell>())
        {
            // The pointer's target is not known, so store the value in the pointer itself.
            AssignTo(pointer, value, at);
            return;
        }

        foreach (var referent in address.Referents)
        {
            if (referent is Cell variable)
            {
                state.Write(variable, value);
            }
        }
    }

    /// <summary>
    /// Adds an "assigned to" step to a tainted value's trace. Temporary variables that a front end generated are
    /// skipped, because their names mean nothing to the user.
    /// </summary>
    private Value WithAssignmentStep(Value value, string name, Extent at) =>
        value.IsTainted && !name.IsSynthetic() ? value.WithStep(state.SiteOf(at), "assigned to", name) : value;

    /// <summary>
    /// Whether an expression certainly gives a struct and not a pointer to one. Both are the same value to the solver,
    /// so that is known only if the expression follows a pointer, or if no pointer to the struct was ever made.
    /// </summary>
    private static bool IsCopiedStruct(Value value, Node expression)
    {
        if (value.Referents is not [HeapObject { Class.Definition.IsValueType: true } instance, ..])
        {
            return false;
        }

        var isStoredValue = expression is Name { Text: not Scope.This } or Member or Element;
        return expression is Dereference || (isStoredValue && instance is { IsOpen: false, IsAddressTaken: false });
    }

    private static bool NeedsConversion(Value value, ClassObject type) =>
        value.IsTainted
        && !value.MayBe<HeapObject>()
        && type.Definition.Methods.ContainsKey(ClassDefinition.Conversion);

    private Value Convert(Value value, ClassObject type, Extent at) =>
        host.CallMethod(
            ClassDefinition.Conversion,
            CallSite.Passing(at, value) with
            {
                Receiver = new(type.Reference),
            }
        );
}
