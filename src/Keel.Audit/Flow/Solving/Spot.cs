using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// A place in a value that holds input: the value itself, a field, or a field's field. Summaries speak of spots, so an
/// object with input in one field does not taint the others.
/// </summary>
/// <param name="Path">Each field on the way, with the object that it was found in.</param>
internal sealed record Spot((HeapObject Like, string Field)[] Path, Mark[] Marks)
{
    // Input that lies deeper counts for the whole of what holds it.
    private const int MaxDepth = 2,
        MaxSpots = 64;

    /// <summary>What a summary must know of all input here.</summary>
    public ulong State => Array.TrueForAll(Marks, mark => (mark.Safe & SinkKinds.InField) != 0) ? SinkKinds.InField : 0;

    public string Name => field ??= $"{string.Join('.', Path.Select(step => step.Field))}:{State}";

    public static List<Spot> In(Run run, Value? value)
    {
        List<Spot> spots = [];
        if (value is not null && (run.HasMetInput || value.IsTainted))
        {
            Collect(Names.Dereference(value), []);
        }

        return spots;

        void Collect(Value outer, (HeapObject, string)[] path)
        {
            if ((path.Length == MaxDepth || outer.IsTainted ? run.Deep(outer) : []) is [_, ..] marks)
            {
                spots.Add(new Spot(path, marks));
                return;
            }

            foreach (var referent in path.Length < MaxDepth ? outer.Referents : [])
            {
                foreach (var (name, cell) in referent is HeapObject item and not ClassObject ? item.Cells.AsSpan() : [])
                {
                    if (
                        spots.Count < MaxSpots
                        && cell.Value is { } inner
                        && (inner.IsTainted || inner.Has<HeapObject>())
                    )
                    {
                        Collect(inner, [.. path, ((HeapObject)referent, name)]);
                    }
                }
            }
        }
    }

    /// <summary>Puts input at this spot of a value, making objects on the way where there are none.</summary>
    /// <param name="copies">Whether objects that other runs share must be left as they are.</param>
    public Value Plant(Run run, Value value, Mark[] marks, bool copies, int depth = 0)
    {
        run.HasMetInput |= marks.Length > 0;
        if (depth == Path.Length || marks.Length == 0)
        {
            return value.Plus(marks);
        }

        var (like, field) = Path[depth];
        if (value.Only is not { } item || item is ClassObject || (copies && item.Owner != run.Trail.Id))
        {
            var model = value.Only is { } known and not ClassObject ? known : like;
            item = new HeapObject(run.Trail)
            {
                Class = model.Class,
                IsList = model.IsList,
                IsContainer = model.IsContainer,
                IsOpen = true,
            };
            foreach (var (name, original) in model == like ? [] : model.Cells.AsSpan())
            {
                item.Get(name).Value = name == HeapObject.Length ? null : original.Value;
            }

            value = value.Blurred() with
            {
                Referents = [item, .. value.Referents.Where(referent => referent is not HeapObject)],
            };
        }

        var cell = item.Get(field);
        run.Write(cell, Plant(run, cell.Value ?? Value.Unknown, marks, copies, depth + 1));
        return value;
    }
}
