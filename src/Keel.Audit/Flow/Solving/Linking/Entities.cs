using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Knows which of the program's classes stand for tables. Such a class is an entity, and is recognised by a model of
/// its base class or of its annotation. This class also makes all <see cref="Records"/>, once for each table or
/// statement, so that values can be compared by reference.
/// </summary>
internal sealed class Entities(Library library, ClassHierarchy classes, RunStack runs)
{
    /// <summary>The parent of the paths below which models describe the methods of records.</summary>
    private const string ApiRoot = "$store";

    private readonly Dictionary<ClassObject, StoreUse?> _models = [];
    private readonly Dictionary<(string Api, string Table), Records> _tables = [];
    private readonly Dictionary<(string Api, string Text), Records?> _statements = [];
    private List<ClassObject> _allClasses = [];

    /// <summary>The classes by the key of the table that their name suggests. It is built on demand.</summary>
    private ILookup<string, ClassObject>? _classesByTable;

    /// <summary>For each table that an entity names, the name of that entity. It is built on demand.</summary>
    private Dictionary<string, string>? _entitiesByTable;

    /// <summary>Whether any records have been made. Until then, no value needs to be searched for them.</summary>
    public bool HasRecords { get; private set; }

    public void Complete(List<ClassObject> allClasses)
    {
        _allClasses = allClasses.FindAll(type => !type.Unit.IsTest);
        _classesByTable = null;
        _entitiesByTable = null;
    }

    /// <summary>The model that makes a class an entity, or null if it is none.</summary>
    public StoreUse? ModelOf(ClassObject type)
    {
        if (!_models.TryGetValue(type, out var model))
        {
            model = FindModel(type);
            _models[type] = model;
        }

        return model;
    }

    /// <summary>What a value came from, or else the table of the entity that it is, or is an instance of.</summary>
    public Records? RecordsIn(Value value)
    {
        if (Records.In(value) is { } records)
        {
            return records;
        }

        if (value.SingleObject?.ClassForMembers is not { } type || ModelOf(type) is not { Api: { } api } model)
        {
            return null;
        }

        var served = Declarations.NameIn(Declarations.Find(type.Definition, model.Declares.Entity));
        return Table(api, served ?? type.Definition.Name);
    }

    public Records Table(string api, string name)
    {
        if (!_tables.TryGetValue((api, name), out var records))
        {
            records = CreateRecords(api, name, statement: null);
            _tables[(api, name)] = records;
        }

        return records;
    }

    /// <summary>The rows of an SQL statement. Null if the text is none, or if its tables are not known.</summary>
    public Records? Statement(string api, string text)
    {
        if (!_statements.TryGetValue((api, text), out var records))
        {
            var statement = SqlParser.Parse(text);
            records = statement is null ? null : CreateRecords(api, statement.Tables[0], statement);
            _statements[(api, text)] = records;
        }

        return records;
    }

    /// <summary>Identifies a field. A table that an entity has named is identified by that entity.</summary>
    public StoredField FieldOf(string table, string field)
    {
        _entitiesByTable ??= FindNamedTables();
        var stored = StoredField.Of(table, field);
        return _entitiesByTable.TryGetValue(stored.Table, out var entity) ? StoredField.Of(entity, field) : stored;
    }

    /// <summary>The entity that declares the fields of a table, or null if there is none.</summary>
    public ClassObject? EntityOf(string table) => ClassesNamedLike(table).FirstOrDefault(DeclaresFields);

    /// <summary>The entity of a table, or else a plain class that is named like it.</summary>
    public ClassObject? ClassOf(string table)
    {
        var type = EntityOf(table) ?? ClassesNamedLike(table).FirstOrDefault(IsPlainClass);
        if (type is not null)
        {
            runs.RecordUse(type.Unit.TopLevelPart);
        }

        return type;
    }

    private Records CreateRecords(string api, string table, SqlStatement? statement)
    {
        HasRecords = true;
        return new Records(library.Root[ApiRoot][api], table, statement);
    }

    private static bool IsPlainClass(ClassObject type) => type.Definition is { IsInterface: false, IsEnum: false };

    private bool DeclaresFields(ClassObject type) => IsPlainClass(type) && ModelOf(type) is { Declares.Entity: null };

    private IEnumerable<ClassObject> ClassesNamedLike(string table)
    {
        _classesByTable ??= _allClasses.ToLookup(type => StoredField.KeyOfTable(type.Definition.Name));
        return _classesByTable[FieldOf(table, field: "").Table];
    }

    private Dictionary<string, string> FindNamedTables()
    {
        Dictionary<string, string> entitiesByTable = [];
        foreach (var type in _allClasses)
        {
            var declared = Declarations.Find(type.Definition, ModelOf(type)?.Declares.Table);
            if (declared is Literal { Value: string table })
            {
                entitiesByTable.TryAdd(StoredField.KeyOfTable(table), type.Definition.Name);
            }
        }

        return entitiesByTable;
    }

    private StoreUse? FindModel(ClassObject type)
    {
        var annotations = type.Definition.Annotations.Select(library.Root["@"].Follow);
        return classes
            .LibraryBasesOf(type)
            .Concat(annotations)
            .Select(path => path.FindStoreUse(StoreAction.Entity))
            .FirstOrDefault(use => use is not null);
    }
}
