using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Finds what a name means, and carries out assignments.</summary>
internal sealed class Names(Run run)
{
    public Value Read(Name name)
    {
        var (cell, owner) = Locate(name.Text);
        return run.Read(cell, name.Text)
            ?? (
                owner is not null ? run.Objects.Read(owner, name.Text, run.Frame.Near)
                : cell is not null || name.Text == "this" ? Value.Unknown
                : run.Libraries.Global(name)
            );
    }

    /// <summary>The variable that a name stands for, or else the object that it is a member of.</summary>
    public (Cell? Cell, Value? Owner) Locate(string name, bool isCall = false)
    {
        Value? maker = null;
        for (var scope = run.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (
                scope.Find(name) is { } cell
                && !(isCall && run.Dialect.HasOverloads && cell.Value?.Has<Closure>() != true)
            )
            {
                return (cell, null);
            }

            if (scope.Class is { } type && run.Dialect.HasImplicitThis)
            {
                var self = maker ?? scope.Find("this")?.Value ?? Value.To(type);
                if (name.EndsWith(".this") && name[..^".this".Length] == type.Definition.Name)
                {
                    return (new Cell(scope) { Value = self }, null);
                }

                if (run.Solver.Classes.Declares(type, name, isCall))
                {
                    return (null, self);
                }

                maker = self.Only?.Outer;
            }

            if (scope.IsIsolated && name.StartsWith('$'))
            {
                return default;
            }
        }

        return (run.Solver.Linker.Variable(name, run.Frame.Unit), null);
    }

    public Value Assign(Assign assign)
    {
        var value = run.Evaluate(assign.Value);
        value =
            run.Dialect.CopiesArrays && assign.Value is Name or Member or Element ? run.Containers.Copy(value) : value;
        if (assign.Target is not Name name)
        {
            Write(assign.Target, value, assign.At);
            return value;
        }

        var (cell, owner) = assign.Binding switch
        {
            Binding.Block => (run.Frame.Scope.Get(name.Text), null),
            Binding.Function => (run.Frame.Root.Get(name.Text), null),
            _ => Locate(name.Text),
        };
        if (owner is not null)
        {
            run.Objects.Write(owner, Node.This, name.Text, Stepped(value, assign.At, name.Text), assign.At);
            return value;
        }

        cell ??= run.Frame.Root.Get(name.Text);
        if (assign.Binding != Binding.Existing)
        {
            cell.Type = assign.Type is null ? null : run.Evaluate(assign.Type);
        }

        run.Write(cell, Stepped(cell.Type is null ? value : run.Objects.As(value, cell.Type), assign.At, name.Text));
        return value;
    }

    public void Write(Node target, Value value, Extent at)
    {
        switch (target)
        {
            case Name name:
                var (cell, owner) = Locate(name.Text);
                if (owner is not null)
                {
                    run.Objects.Write(owner, Node.This, name.Text, value, at);
                }
                else
                {
                    run.Write(cell ?? run.Frame.Root.Get(name.Text), value);
                }

                break;
            case Member member:
                var holder = run.Evaluate(member.Target);

                // An unset field's declared type yields a new stand-in on each read, so the one that is written to must be kept.
                if (
                    holder.Only is { IsOpen: true, Cells.Count: 0 }
                    && member.Target is Member or Name
                    && value.IsTainted | value.Has<HeapObject>()
                    && member.Target != Node.This
                )
                {
                    Write(member.Target, holder, default);
                }

                run.Objects.Write(holder, member.Target, member.Name, Stepped(value, at, member.Name), at);
                break;
            case Element element:
                run.Containers.Write(
                    run.Evaluate(element.Target),
                    element.Target,
                    element.Key is null ? null : run.Evaluate(element.Key),
                    Stepped(value, at, "an element"),
                    at
                );
                break;
            case Dereference { Pointer: var pointer }:
                var address = run.Evaluate(pointer);
                foreach (var variable in address.Referents.OfType<Cell>())
                {
                    run.Write(variable, value);
                }

                Write(address.Has<Cell>() ? Node.Unknown : pointer, value, at);
                break;
            case Code.AddressOf or Typed:
                Write(target is AddressOf of ? of.Target : ((Typed)target).Value, value, at);
                break;
        }
    }

    /// <summary>
    /// Makes sure that a value is an object, so that something can be stored in it. A value of which only its library
    /// path is known gets one, and the variable or field that it came from is updated.
    /// </summary>
    public Value AsObject(Value value, Node? place)
    {
        if (value.Has<HeapObject>())
        {
            return value;
        }

        value = value.Blurred().Plus(new HeapObject(run.Trail) { IsOpen = true });
        Write(place ?? Node.Unknown, value, default);
        return value;
    }

    public Value Bind(Alias alias)
    {
        var root = run.Frame.Root;
        var cell = alias.IsGlobal
            ? (root.IsIsolated ? run.Script : null) is { } script
                ? script.Get(alias.Variable)
                : run.Solver.Linker.ScopeOf(run.Frame.Unit).Get(alias.Variable)
            : Locate(alias.Variable).Cell ?? root.Get(alias.Variable);
        root.Bind(alias.Name, cell);
        return Value.Unknown;
    }

    /// <summary>An object is its own address.</summary>
    public Value AddressOf(Node target)
    {
        var value = run.Evaluate(target);
        if (value.Has<HeapObject>() || target is not Name name || Locate(name.Text).Cell is not { } cell)
        {
            return value;
        }

        (cell.Home as Scope)?.Captured();
        return Value.To(cell);
    }

    public static Value Dereference(Value pointer) =>
        pointer.Has<Cell>()
            ? pointer
                .Referents.OfType<Cell>()
                .Aggregate((Value?)null, (sum, cell) => Value.Join(sum, cell.Value))!
                .Plus(pointer.Marks)
            : pointer;

    // Names that a front end made up are no use to a reader.
    private Value Stepped(Value value, Extent at, string name) =>
        value.IsTainted && !name.StartsWith('<')
            ? value.WithMarks(value.Marks.Through(run.SiteOf(at), "assigned to", name))
            : value;
}
