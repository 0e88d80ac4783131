using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Routes;

/// <summary>The indexes of the files that analyses of the application look into. Each is built on first use.</summary>
internal sealed class CodeIndexes(Dialect dialect)
{
    private readonly Dictionary<Unit, CodeIndex> _indexes = [];

    public CodeIndex IndexOf(Unit unit)
    {
        if (!_indexes.TryGetValue(unit, out var index))
        {
            index = new CodeIndex(unit, dialect);
            _indexes[unit] = index;
        }

        return index;
    }

    public Routine? RoutineOf(Function function) =>
        IndexOf(function.Unit).Routines.Find(routine => routine.Function == function);
}
