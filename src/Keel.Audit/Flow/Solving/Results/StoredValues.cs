using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// The input that the program writes to each field of its database, and which code reads each field. A write is not
/// seen until it is published. So no read depends on the order of analysis, and code is analysed with stored input
/// only if it reads a field that has some.
/// </summary>
internal sealed class StoredValues
{
    private const Restriction InQuotes =
        Restriction.InSingleQuotes | Restriction.InDoubleQuotes | Restriction.InBackticks;

    private readonly Dictionary<StoredField, Taint[]> _written = [];
    private readonly HashSet<StoredField> _unpublished = [];

    /// <summary>The published input, by the keys of its table and then of its field.</summary>
    private readonly Dictionary<string, Dictionary<string, Taint[]>> _published = [];

    private readonly Dictionary<string, Column[]> _columnsByTable = [];
    private readonly HashSet<(Part Reader, StoredField Field)> _reads = [];
    private readonly HashSet<(Unit Writer, StoredField Field)> _writes = [];

    /// <summary>The fields that the analysis of each file has read, whether or not they held input.</summary>
    public ILookup<Unit, StoredField> ReadsByFile() => _reads.ToLookup(read => read.Reader.Unit, read => read.Field);

    /// <summary>The fields to which the analysis of each file has written input.</summary>
    public ILookup<Unit, StoredField> WritesByFile() => _writes.ToLookup(write => write.Writer, write => write.Field);

    /// <summary>Input that is local or only suspected is left out, since it would reach most of the program.</summary>
    public void Write(Unit writer, StoredField field, Taint taint)
    {
        if (taint.Origin is not (InputKind.Remote or InputKind.Privileged) || writer.IsTest)
        {
            return;
        }

        _writes.Add((writer, field));
        var stored = WithoutSqlEscaping(taint);
        var known = _written.GetValueOrDefault(field, []);
        if (Array.Exists(known, other => IsAsDangerous(other, stored)))
        {
            return;
        }

        var others = Array.FindAll(known, other => !IsAsDangerous(stored, other));
        if (others.Length < Budgets.TaintsPerValue)
        {
            _written[field] = [.. others, stored];
            _unpublished.Add(field);
        }
    }

    /// <summary>The input in each field of the table that has some, by the field's key.</summary>
    /// <param name="field">What the reader is about to look up.</param>
    public Dictionary<string, Taint[]>? Read(Part reader, StoredField field)
    {
        _reads.Add((reader, field));
        return _published.GetValueOrDefault(field.Table);
    }

    /// <summary>Records the columns that the program creates a table with. The first definition counts.</summary>
    public void Define(Unit definer, string table, Column[] columns)
    {
        _writes.Add((definer, new StoredField(table, SqlStatement.AllColumns)));
        _columnsByTable.TryAdd(table, columns);
    }

    public Column[]? ColumnsOf(string table) => _columnsByTable.GetValueOrDefault(table);

    /// <summary>Lets reads see all that has been written, and gives the code that read any of it too early.</summary>
    public HashSet<Part> Publish()
    {
        foreach (var field in _unpublished)
        {
            _published.TryAdd(field.Table, []);
            _published[field.Table][field.Field] = _written[field];
        }

        var changed = _unpublished.ToLookup(field => field.Table);
        _unpublished.Clear();
        var earlyReads = _reads.Where(read => changed[read.Field.Table].Any(read.Field.MayBeSameAs));
        return [.. earlyReads.Select(read => read.Reader)];
    }

    private static bool IsAsDangerous(Taint taint, Taint other) =>
        taint.Origin >= other.Origin
        && (taint.AllSafeKinds & ~other.AllSafeKinds) == 0
        && (taint.Trace.GuessedKinds & ~other.Trace.GuessedKinds) == 0
        && (other.IsAssumed || !taint.IsAssumed);

    /// <summary>
    /// A database stores the text that an escaped string stands for. That is why a second query can be injected with
    /// what the first one handled safely.
    /// </summary>
    private static Taint WithoutSqlEscaping(Taint taint)
    {
        var lifted = InQuotes;
        if (!taint.Restriction.HasFlag(SpecialCharacters.Without("'")))
        {
            lifted |= Restriction.SingleQuotesEscaped;
        }

        if (!taint.Restriction.HasFlag(SpecialCharacters.Without("\"")))
        {
            lifted |= Restriction.DoubleQuotesEscaped;
        }

        var safeKinds = taint.SafeKinds & ~(SinkKinds.Sql | SinkKinds.SqlQuotes);
        return taint.WithoutRestriction(lifted) with { SafeKinds = safeKinds | taint.Part.Root.HarmlessKinds };
    }
}
