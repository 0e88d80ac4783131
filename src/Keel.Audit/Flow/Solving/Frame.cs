using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>One activation of a function, or of a file's top level.</summary>
/// <param name="Depth">How many calls were followed to get here. Callbacks written in the analysed function do not count.</param>
internal sealed record Frame(Unit Unit, Scope Root, int Depth, Function? Function = null, Frame? Caller = null)
{
    public Scope Scope { get; set; } = Root;

    /// <summary>The place of the innermost expression that has one, which stands for that of a name in it.</summary>
    public Extent Near { get; set; }

    public Junction? Returns { get; set; }

    /// <summary>The innermost loop, switch or label.</summary>
    public Junction? Breaks { get; set; }

    public List<(Node Call, Scope Scope)>? Deferred { get; set; }

    public Value? Yielded { get; set; }

    /// <summary>Told of each value that the function returns, and where.</summary>
    public Action<Value, Extent>? OnReturn { get; init; }
}

/// <summary>A place where paths meet again: the end of a branch, a loop, a function or a <c>try</c>.</summary>
internal sealed class Junction(Run run)
{
    private readonly Checkpoint _start = run.Trail.Mark();
    private List<Outcome>? _arrivals;
    private Value? _value;

    public Junction? Outer { get; init; }

    public string? Label { get; init; }

    /// <summary>For a loop, where <c>continue</c> leads.</summary>
    public Junction? NextPass { get; set; }

    /// <summary>It is a label that only a jump by name reaches.</summary>
    public bool NeedsLabel { get; init; }

    public int Arrivals => _arrivals?.Count ?? 0;

    /// <summary>Records that the current path, if it is alive, can end here.</summary>
    public void Arrive(Value? value)
    {
        if (!run.IsDead)
        {
            (_arrivals ??= []).Add(run.Trail.Capture(_start));
            _value = value is null ? _value : Value.Join(_value, value);
        }
    }

    /// <summary>Ends the current path here and goes back to the start, for the next alternative.</summary>
    public void Rewind(Value? value)
    {
        Arrive(value);
        run.Trail.Undo(_start);
        run.IsDead = false;
    }

    /// <summary>Ends the current path here too, and continues with the state that covers all of them.</summary>
    public Value Meet(Value? value) => Meet(value, out _);

    public Value Meet(Value? value, out bool hasGrown)
    {
        hasGrown = false;
        if (_arrivals is null)
        {
            return value ?? Value.Unknown;
        }

        Arrive(value);
        hasGrown = run.Trail.Merge(_start, _arrivals);
        run.IsDead = false;
        return _value ?? Value.Unknown;
    }
}
