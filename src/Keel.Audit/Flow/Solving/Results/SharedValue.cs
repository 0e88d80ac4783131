using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// All that handlers have stored under one key of a request's state, or in one field of such a value. It refers to
/// nothing on the heap, so it stays valid when the language is solved again.
/// </summary>
/// <param name="whole">The value that this is a field of, or null.</param>
internal sealed class SharedValue(SharedValue? whole = null)
{
    private readonly SharedValue? _whole = whole;

    public int Depth { get; } = whole is null ? 0 : whole.Depth + 1;

    /// <summary>How often this value or one of its fields has gained something.</summary>
    public int Version { get; private set; }

    public Taint[] Taints { get; private set; } = [];

    public ApiPath[] Paths { get; private set; } = [];

    /// <summary>The file and the name of the class of the program that the value is an instance of.</summary>
    public (Unit Unit, string Name)? Class { get; private set; }

    /// <summary>The table that the value was read from, if it is a record.</summary>
    public Records? Records { get; private set; }

    public bool IsList { get; set; }

    public Dictionary<string, SharedValue> Fields { get; } = [];

    /// <summary>The field of this name, or null if there is no room for another.</summary>
    public SharedValue? FieldNamed(string name)
    {
        if (!Fields.TryGetValue(name, out var field) && Fields.Count < Budgets.ElementsPerContainer)
        {
            field = new SharedValue(this);
            Fields[name] = field;
        }

        return field;
    }

    /// <summary>Keeps each taint that is more dangerous, for some kind of sink, than all that are known.</summary>
    public void AddTaints(Taint[] taints)
    {
        foreach (var taint in taints)
        {
            var isCovered = Array.Exists(Taints, known =>
                known.Origin >= taint.Origin && taint.IsSafeForAll(known.SafeKinds)
            );
            var isInput = !taint.IsFromParameter && taint.Origin != InputKind.Sensitive;
            if (isInput && !isCovered && Taints.Length < Budgets.TaintsPerValue)
            {
                Taints = [.. Taints, taint];
                Grow();
            }
        }
    }

    public void AddPath(ApiPath path)
    {
        if (Paths.Length < Budgets.PathsPerResult && !Paths.Contains(path))
        {
            Paths = [.. Paths, path];
            Grow();
        }
    }

    public void AddClass(ClassObject type)
    {
        if (Class is null)
        {
            Class = (type.Unit, type.Definition.Name);
            Grow();
        }
    }

    public void AddRecords(Records records)
    {
        if (Records is null)
        {
            Records = records;
            Grow();
        }
    }

    private void Grow()
    {
        for (var value = this; value is not null; value = value._whole)
        {
            value.Version++;
        }
    }
}
