using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// What a handler has prepared for the view that it renders later, such as the attributes of Spring's model. It is all
/// kept in cells, so each branch of the handler has its own.
/// </summary>
internal sealed class PreparedView
{
    private readonly RunState _state;
    private readonly Cell _name;
    private readonly Cell _hasAnswered;

    /// <summary>It must be made before the run takes its first branch, since a merge skips newer cells.</summary>
    public PreparedView(RunState state)
    {
        _state = state;
        Values = new HeapObject(state.Log) { IsContainer = true };
        _name = new Cell(Values);
        _hasAnswered = new Cell(Values) { Value = Value.False };
    }

    public HeapObject Values { get; }

    public string? Name
    {
        get => _name.Value?.Constant as string;
        set => _state.Write(_name, Value.FromConstant(value));
    }

    /// <summary>Whether every path to here has rendered something, or redirected.</summary>
    public bool HasAnswered => _hasAnswered.Value!.Constant is true;

    public void MarkAnswered() => _state.Write(_hasAnswered, Value.True);

    /// <summary>Copies the entries of a map that have known keys.</summary>
    public void Add(Value map)
    {
        if (map.SingleObject is not { } entries)
        {
            return;
        }

        foreach (var (name, cell) in entries.Cells)
        {
            if (cell.Value is not null && !name.IsSynthetic())
            {
                _state.Write(Values.GetOrAdd(name), cell.Value);
            }
        }
    }
}
