using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// A place where execution paths meet again, such as the end of an <c>if</c>, a loop, a function or a <c>try</c> block.
/// </summary>
/// <remarks>
/// Create the join point where the paths split, since it takes a checkpoint of the undo log. Each path that reaches it
/// calls <see cref="Arrive"/>, which captures what that path has written. The last path calls
/// <see cref="Merge(Value?)"/>.
/// </remarks>
internal sealed class JoinPoint(RunState state)
{
    private readonly Checkpoint _start = state.Log.TakeCheckpoint();
    private List<PathWrites>? _arrivals;

    /// <summary>The join of the values that have arrived, such as those that a function returns.</summary>
    private Value? _value;

    /// <summary>
    /// For the target of a <c>break</c>, the target of the enclosing loop, switch or labelled statement.
    /// </summary>
    public JoinPoint? Outer { get; init; }

    public string? Label { get; init; }

    /// <summary>Whether only a <c>break</c> with a label can land here.</summary>
    public bool NeedsLabel { get; init; }

    /// <summary>For the end of a loop, where <c>continue</c> leads in the current pass.</summary>
    public JoinPoint? ContinueTarget { get; set; }

    public int ArrivalCount => _arrivals?.Count ?? 0;

    /// <summary>Records that the current path, if it is alive, can end here. The path itself goes on.</summary>
    public void Arrive(Value? value = null)
    {
        if (state.IsDead)
        {
            return;
        }

        _arrivals ??= [];
        _arrivals.Add(state.Log.Capture(_start));
        if (value is not null)
        {
            _value = Value.Join(_value, value);
        }
    }

    /// <summary>Ends the current path here, and goes back to the start for the next alternative.</summary>
    public void ArriveAndRewind(Value value)
    {
        Arrive(value);
        state.Log.Undo(_start);
        state.IsDead = false;
    }

    /// <summary>
    /// Ends the current path here too, and continues with the join of the states of all the paths. If no other path has
    /// arrived, the current path goes on as it is, dead or alive.
    /// </summary>
    /// <returns>The join of the values that the paths arrived with.</returns>
    public Value Merge(Value? value = null) => Merge(value, out _);

    /// <param name="hasGrown">
    /// Whether the merge added to the state at the checkpoint, for example by tainting a variable. If so, a loop needs
    /// another pass.
    /// </param>
    public Value Merge(Value? value, out bool hasGrown)
    {
        if (_arrivals is null)
        {
            hasGrown = false;
            return value ?? Value.Unknown;
        }

        Arrive(value);
        hasGrown = state.Log.Merge(_start, _arrivals);
        state.IsDead = false;
        return _value ?? Value.Unknown;
    }
}
