using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Works out from a class whether a stored field holds text, or leads to another table. A field says so by its type,
/// or by the call that declares it, such as <c>IntegerField()</c> or <c>belongs_to :author</c>. Models below
/// <c>$column</c> say what the names in such a call mean.
/// </summary>
internal sealed class EntityFields(Library library, ClassHierarchy classes, ClassInitializer initializer)
{
    private const string DeclarationRoot = "$column";
    private const string NameRoot = "$field";

    private readonly Dictionary<(ClassObject Class, string Key), Column?> _columns = [];

    /// <summary>Whether a field is by convention a key or a time, whatever its table.</summary>
    public bool IsCleanByName(string field) =>
        library.Root[NameRoot][field].FindStoreUse(StoreAction.Clean) is not null;

    /// <summary>Whether a name in a declaration, such as <c>Integer</c>, says that the field holds no text.</summary>
    public bool IsCleanType(string? name) => FindUse(name, StoreAction.Clean) is not null;

    /// <summary>Whether a name in a declaration, such as <c>validate</c>, says that the field is checked.</summary>
    public bool IsCheck(string? name) => FindUse(name, StoreAction.Check) is not null;

    /// <summary>
    /// The name of what checks a field apart from its own declaration: a call in the body of the class such as
    /// <c>validates :name, format: …</c>, or a setter that the ORM calls. Null if there is neither.
    /// </summary>
    public string? FindCheck(ClassObject type, string field)
    {
        string[] setters = [Function.SetterName(field), $"set{StoredField.KeyOfField(field)}attribute"];
        foreach (var ancestor in classes.LineageOf(type))
        {
            var calls = ancestor.Definition.Fields.Values.Select(Declarations.InitialOf).OfType<Call>();
            var checks = calls.Where(call => Mentions(call, field)).SelectMany(NamesIn).Where(IsCheck);
            var ownSetters = ancestor.Definition.Methods.Keys.Intersect(setters, StringComparer.OrdinalIgnoreCase);
            if (checks.Concat(ownSetters).FirstOrDefault() is { } name)
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>What the class or an ancestor declares about a field. Null if none of them declares it.</summary>
    public Column? Find(ClassObject type, string field)
    {
        var key = StoredField.KeyOfField(field);
        if (!_columns.TryGetValue((type, key), out var column))
        {
            var declared = classes.LineageOf(type).Select(ancestor => FindOwn(ancestor, field, key));
            column = declared.FirstOrDefault(found => found is not null);
            _columns[(type, key)] = column;
        }

        return column;
    }

    private static Column Relation(string field, string? table) => new(field, HoldsText: false, table ?? field);

    private static bool Mentions(Call call, string field) =>
        Array.Exists(call.Arguments, argument =>
            argument is { Key: null, Value: Literal name } && field.Equals(name.Value)
        );

    /// <summary>The names of a call and of its arguments. Of a keyword argument, it is the keyword that tells.</summary>
    private static IEnumerable<string?> NamesIn(Call call) =>
        call
            .Arguments.Select(argument => argument.Key ?? argument.Value)
            .Prepend(call.Callee)
            .Select(Declarations.NameIn);

    /// <summary>The call that is all of a method, as in <c>return $this->hasMany(Note::class)</c>.</summary>
    private static Call? ReturnedCall(Function method) =>
        method.Body is Block { Nodes: [Jump { Kind: JumpKind.Return, Value: Call call }] } ? call : null;

    private StoreUse? FindUse(string? name, StoreAction action) =>
        name is null ? null : library.Root[DeclarationRoot][name].FindStoreUse(action);

    private Column? FindOwn(ClassObject type, string name, string key)
    {
        foreach (var (fieldName, field) in type.Definition.Fields)
        {
            if (StoredField.KeyOfField(fieldName) == key)
            {
                return DescribeField(name, new DeclaredField(field, type));
            }

            if (Declarations.InitialOf(field) is Call call && NamesField(call, name))
            {
                return DescribeCall(name, call);
            }
        }

        var method = type.Definition.Methods.GetValueOrDefault(name)?.FirstOrDefault();
        return method is not null && ReturnedCall(method) is { } returned ? FindRelation(name, returned) : null;
    }

    /// <summary>Whether a call in the body of a class declares this field, by an argument.</summary>
    private bool NamesField(Call call, string field)
    {
        var callee = Declarations.NameIn(call.Callee);
        var use = FindUse(callee, StoreAction.Relation) ?? FindUse(callee, StoreAction.Clean);
        return use is not null && Declarations.NameIn(Declarations.ArgumentOf(call, use.Key)) == field;
    }

    private Column DescribeField(string name, DeclaredField declared)
    {
        var type = declared.Field.Type is null ? Value.Unknown : initializer.TypeOf(declared);
        foreach (var referent in type.Referents)
        {
            switch (referent)
            {
                case ClassObject { Definition.IsEnum: true } or ApiPath { IsNumber: true }:
                case ApiPath path when IsCleanType(path.Name):
                    return new Column(name, HoldsText: false);
                case ClassObject { Definition.IsAlias: false } related:
                    return Relation(name, related.Definition.Name);
                case ItemType { Type.Definition.IsAlias: false } items:
                    return Relation(name, items.Type.Definition.Name);
            }
        }

        var initial = Declarations.InitialOf(declared.Field);
        return initial is Call call ? DescribeCall(name, call) : new Column(name, HoldsText: true);
    }

    private Column DescribeCall(string name, Call call)
    {
        if (FindRelation(name, call) is { } relation)
        {
            return relation;
        }

        var names = NamesIn(call).ToList();
        return new Column(name, HoldsText: !names.Exists(IsCleanType)) { Check = names.Find(IsCheck) };
    }

    /// <summary>The relation may be followed by further calls, as in <c>hasMany(Note::class)->latest()</c>.</summary>
    private Column? FindRelation(string name, Call outermost)
    {
        for (var call = outermost; call is not null; call = (call.Callee as Member)?.Target as Call)
        {
            if (FindUse(Declarations.NameIn(call.Callee), StoreAction.Relation) is { } use)
            {
                return Relation(name, Declarations.NameIn(Declarations.ArgumentOf(call, use.Table)));
            }
        }

        return null;
    }
}
