using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Gives the input that is stored in a column of a table. It may have been written under the column's name, at its
/// position, or with a whole request. Within a run, reading a column twice gives the same <see cref="InputPart"/>, so
/// that a check on the first read also covers the second.
/// </summary>
internal sealed class StoredColumns(
    RunState state,
    TaintTracker tracker,
    Library library,
    RunStack runs,
    Entities entities,
    EntityFields entityFields,
    ConfigValues settings,
    StoredValues stored
)
{
    private Dictionary<(StoredField Field, InputKind Origin), InputPart>? _parts;

    /// <summary>Whether any field of the table has input. The run is repeated if that changes.</summary>
    public bool HasInput(string table) => Read(entities.FieldOf(table, SqlStatement.AllColumns)) is not null;

    /// <summary>What the table's class or its definition says of a column. Null if neither mentions it.</summary>
    public Column? Describe(string table, string column)
    {
        var declared = entities.ClassOf(table) is { } type ? entityFields.Find(type, column) : null;
        var key = StoredField.KeyOfField(column);
        var defined = Array.Find(DefinedColumnsOf(table), other => StoredField.KeyOfField(other.Name) == key);

        // A class may give only the types of the fields, and leave the rest to a definition at run time.
        var saysNoMore = declared is null or { HoldsText: true, Check: null };
        return saysNoMore ? defined ?? declared : declared;
    }

    public Taint[] ByName(string table, string column, Extent at)
    {
        var field = entities.FieldOf(table, column);
        if (Read(field) is not { } contents || !HoldsText(table, column))
        {
            return [];
        }

        Taint[] taints = [.. contents.GetValueOrDefault(field.Field, []), .. WrittenUnnamed(table, column, contents)];
        var read = Introduce(taints, field, $"{table}.{column}", at);
        if (read.Length == 0 || FindCheck(table, column) is not { } check)
        {
            return read;
        }

        var guess = new Guess(SinkKinds.All, read[0].Trace.Site, check);
        return Array.ConvertAll(read, taint => taint.WithGuess(guess));
    }

    /// <param name="position">The column's place in its table, counted from 0.</param>
    public Taint[] ByPosition(string table, int position, Extent at)
    {
        var field = entities.FieldOf(table, SqlStatement.ColumnAt(position));
        if (Read(field) is not { } contents)
        {
            return [];
        }

        if (DefinedColumnsOf(table).ElementAtOrDefault(position) is { } column)
        {
            return ByName(table, column.Name, at);
        }

        // Without the table's definition, any column that has a name may be here, unless this is the place of the key.
        var named = contents.Where(entry => position > 0 && SqlStatement.PositionOf(entry.Key) is null);
        var assumed = Assumed(named.SelectMany(entry => entry.Value));
        return Introduce([.. contents.GetValueOrDefault(field.Field, []), .. assumed], field, table, at);
    }

    /// <summary>The input in all the columns of a table.</summary>
    public Taint[] All(string table, Extent at)
    {
        var field = entities.FieldOf(table, SqlStatement.AllColumns);
        var withText = Read(field)?.Where(entry => HoldsText(table, entry.Key)) ?? [];
        return Introduce([.. withText.SelectMany(entry => entry.Value)], field, table, at);
    }

    private static IEnumerable<Taint> Assumed(IEnumerable<Taint> taints) =>
        taints.Select(taint => taint with { IsIndirect = true });

    private Dictionary<string, Taint[]>? Read(StoredField field) => stored.Read(runs.Subject, field);

    private bool HoldsText(string table, string column) =>
        !entityFields.IsCleanByName(column) && Describe(table, column) is not { HoldsText: false };

    /// <summary>The solver does not run an ORM's validators and setters, so one is a reason to rank a flow lower.</summary>
    private string? FindCheck(string table, string column)
    {
        var entity = entities.EntityOf(table);
        return Describe(table, column)?.Check ?? (entity is null ? null : entityFields.FindCheck(entity, column));
    }

    private Column[] DefinedColumnsOf(string table) =>
        stored.ColumnsOf(entities.FieldOf(table, field: "").Table) ?? settings.Database.ColumnsOf(table) ?? [];

    /// <summary>The input that may have been written to a column without its name.</summary>
    private IEnumerable<Taint> WrittenUnnamed(string table, string column, Dictionary<string, Taint[]> contents)
    {
        var defined = DefinedColumnsOf(table);
        var key = StoredField.KeyOfField(column);
        var position = Array.FindIndex(defined, other => StoredField.KeyOfField(other.Name) == key);
        var atPositions = contents.Where(entry => SqlStatement.PositionOf(entry.Key) is not null);
        var byPosition =
            defined.Length > 0
                ? contents.GetValueOrDefault(SqlStatement.ColumnAt(position), [])
                : Assumed(atPositions.SelectMany(entry => entry.Value));

        // A request can fill any field that holds text. Where no declaration shows such a field, it is only assumed.
        var withWhole = contents.GetValueOrDefault(SqlStatement.AllColumns, []);
        return byPosition.Concat(Describe(table, column) is null ? Assumed(withWhole) : withWhole);
    }

    private Taint[] Introduce(Taint[] written, StoredField field, string label, Extent at)
    {
        var site = state.SiteOf(at.End > 0 ? at : state.Frame.NearestExtent);
        Taint[] taints = [];
        foreach (var taint in written)
        {
            var part = PartOf(field, taint.Origin);
            var read = taint with { Part = part, Trace = taint.Trace.Then(site, "read back from", label) };
            taints = TaintSets.Union(taints, [read.MadeSafeFor(part.HarmlessKinds)]);
        }

        return tracker.Introduce(Value.Unknown, taints.WithFactsApplied(tracker.Facts)).Taints;
    }

    private InputPart PartOf(StoredField field, InputKind origin)
    {
        _parts ??= [];
        if (!_parts.TryGetValue((field, origin), out var part))
        {
            var models = library.Root[SpecialPaths.StoredInput].Models;
            var harmlessKinds = models.Aggregate(0UL, (kinds, model) => kinds | model.Sanitizes);
            part = new InputPart(origin) { IsStored = true, HarmlessKinds = harmlessKinds };
            _parts[(field, origin)] = part;
        }

        return part;
    }
}
