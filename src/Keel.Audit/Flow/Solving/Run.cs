using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>One abstract execution: of a file's top level, of a function with unknown arguments, or of a class's initialisers.</summary>
internal sealed class Run
{
    /// <summary>The most steps in one run. What lies beyond is reported as partly analysed.</summary>
    private const int MaxSteps = 3_000_000;

    // What the checks on the way to the current point have shown. Merging branches keeps what they have in common.
    private readonly Cell _facts;
    private long _steps;

    public Run(Solver solver, int id, Part subject)
    {
        (Solver, Trail, Subject) = (solver, new Trail(id), subject);
        Frame = new Frame(subject.Unit, new Scope(Trail, null), Depth: 0);
        _facts = new Cell(Frame.Scope) { Value = Value.Unknown };
        (Control, Names, Objects, Containers) = (
            new Control(this),
            new Names(this),
            new Objects(this),
            new Containers(this)
        );
        (Operators, Calls, Functions, Libraries) = (
            new Operators(this),
            new Calls(this),
            new Functions(this),
            new LibraryCalls(this)
        );
    }

    public Solver Solver { get; }

    /// <summary>What is being analysed. Its file owns what the run finds.</summary>
    public Part Subject { get; }

    public Trail Trail { get; }

    public Control Control { get; }

    public Names Names { get; }

    public Objects Objects { get; }

    public Containers Containers { get; }

    public Operators Operators { get; }

    public Calls Calls { get; }

    public Functions Functions { get; }

    public LibraryCalls Libraries { get; }

    public Frame Frame { get; set; }

    /// <summary>Set while a file's top level runs: the variables that <c>global</c> means.</summary>
    public Scope? Script { get; set; }

    /// <summary>Set while a summary for a tainted parameter is worked out.</summary>
    public Summary? Summary { get; set; }

    /// <summary>The current path has ended in a jump, so nothing is evaluated until it merges with a live one.</summary>
    public bool IsDead { get; set; }

    /// <summary>It has put input into shared state, which a summary would not know of.</summary>
    public bool HasSharedInput { get; private set; }

    public bool HasSharedConstant { get; private set; }

    /// <summary>Most runs never meet input. Until one does, it need not look inside objects for any.</summary>
    public bool HasMetInput { get; set; }

    public long Steps => _steps + (Trail.Work / 4);

    public Dialect Dialect => Solver.Dialect;

    public Fact[] Facts => _facts.Value!.IfTrue;

    public Site SiteOf(Extent at) => new(Frame.Unit.Path, at.Start, at.End);

    public Value Evaluate(Node node)
    {
        if (IsDead)
        {
            return Value.Unknown;
        }

        node = node is Stored stored ? stored.Node : node;
        if ((++_steps & 63) == 0 ? IsOverBudget() : _steps > MaxSteps)
        {
            Frame.Unit.IsPartial = true;
            return Value.Unknown;
        }

        var (frame, outer) = (Frame, Frame.Near);
        frame.Near = node is Placed { At: { End: > 0 } at } ? at : outer;
        var value = node switch
        {
            Name name => Checked(Names.Read(name)),
            Literal literal => Value.Of(literal.Value),
            Member member => Checked(Objects.Read(Evaluate(member.Target), member.Name, member.At)),
            Call call => Checked(Calls.Evaluate(call)),
            Assign assign => Names.Assign(assign),
            Block block => Control.Run(block),
            Binary binary => Operators.Evaluate(binary),
            If branch => Control.Run(branch),
            Collection collection => Containers.Create(collection),
            Jump jump => Control.Run(jump),
            Opaque opaque => Evaluate(opaque),
            Concat concat => Operators.Concatenate(Array.ConvertAll(concat.Parts, Evaluate), concat.At),
            Element element => Checked(
                Containers.Read(
                    Evaluate(element.Target),
                    element.Key is null ? Value.Unknown : Evaluate(element.Key),
                    element.At
                )
            ),
            Not not => Operators.Negate(Evaluate(not.Operand)),
            Typed typed => Objects.As(Evaluate(typed.Value), Evaluate(typed.Type)),
            CollectionType many => Objects.CollectionOf(Evaluate(many.Type), Evaluate(many.ItemType)),
            Lambda lambda => Functions.Create(lambda.Function),
            ClassNode declared => Functions.Create(declared.Definition),
            Import import => Solver.Linker.Import(import, Frame.Unit),
            Unpack unpack => Containers.Unpack(Evaluate(unpack.Results), unpack.Index),
            Decorated decorated => Calls.Decorate(
                Evaluate(decorated.Function),
                Evaluate(decorated.Decorator),
                decorated.At
            ),
            Slice slice => Containers.Slice(Evaluate(slice.Target), Evaluate(slice.From), Evaluate(slice.To)),
            Loop loop => Control.Run(loop, null),
            ForEach loop => Control.Run(loop, null),
            Switch choice => Control.Run(choice),
            Try attempt => Control.Run(attempt),
            Labelled labelled => Control.Run(labelled),
            Include include => Functions.Include(include),
            Alias alias => Names.Bind(alias),
            AddressOf address => Names.AddressOf(address.Target),
            Dereference pointer => Names.Dereference(Evaluate(pointer.Pointer)),
            _ => Evaluate(Node.This),
        };
        frame.Near = outer;
        return value;
    }

    public void Write(Cell cell, Value? value)
    {
        if (cell.Home.Owner != Trail.Id && value is not null)
        {
            HasSharedInput |= Deep(value).Length > 0;
            HasSharedConstant |= value.Constant is not null;
        }

        HasMetInput |= value is { IsTainted: true };
        if (!IsDead)
        {
            Trail.Write(cell, value);
        }
    }

    /// <summary>Reads a cell. A shared one that some function assigns may hold anything by now.</summary>
    public Value? Read(Cell? cell, string name) =>
        cell?.Value is { Constant: not null } value && Trail.IsShared(cell) && Solver.Linker.IsReassigned(name)
            ? value.Blurred()
            : cell?.Value;

    /// <summary>Enters a branch on which the facts hold. Variables take them in now, so that they keep them after the branch.</summary>
    public void Assume(Fact[] facts)
    {
        if (facts.Length == 0)
        {
            return;
        }

        Write(_facts, new Value { IfTrue = Marks.Both(Facts, facts) });
        for (var scope = Frame.Scope; scope is not null; scope = scope.IsRoot ? null : scope.Outer)
        {
            foreach (var (_, cell) in scope.Cells)
            {
                if (
                    cell.Value is { IsTainted: true } value
                    && value.Marks.Given(facts) is var marks
                    && marks != value.Marks
                )
                {
                    Write(cell, value.WithMarks(marks));
                }
            }
        }
    }

    /// <summary>All input that a value holds, in itself or in the objects that it leads to.</summary>
    public Mark[] Deep(Value value) => (HasMetInput ? Containers.Deep(value) : value.Marks).Given(Facts);

    private Value Checked(Value value)
    {
        HasMetInput |= value.IsTainted;
        return value.IsTainted ? value.WithMarks(value.Marks.Given(Facts)) : value;
    }

    private Value Evaluate(Opaque opaque)
    {
        Mark[] marks = [];
        foreach (var part in opaque.Parts)
        {
            var value = Evaluate(part);
            marks = opaque.CarriesData ? Marks.Union(marks, Deep(value)) : marks;
        }

        return Value.Holding(marks);
    }

    private bool IsOverBudget()
    {
        Solver.Cancel.ThrowIfCancellationRequested();
        _steps = Steps > MaxSteps || !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? MaxSteps + 1 : _steps;
        return _steps > MaxSteps;
    }
}
