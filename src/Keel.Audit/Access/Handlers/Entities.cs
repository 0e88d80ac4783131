using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>
/// Names the kinds of record, so that <c>Invoice</c>, <c>invoices</c> and <c>invoiceRepository</c> are all the entity
/// "invoice". It also finds the program's classes by those names.
/// </summary>
internal sealed class Entities(Application application, Vocabulary vocabulary)
{
    /// <summary>The entity of the caller's own account.</summary>
    public const string User = "user";

    private readonly string[] _storeSuffixes = vocabulary.Texts("words", "store-suffixes");

    private readonly ILookup<string, ClassDefinition> _classes = application
        .Units.SelectMany(unit => unit.Classes)
        .ToLookup(type => vocabulary.Normalise(type.Name));

    public string EntityOf(string name)
    {
        var normal = vocabulary.Normalise(name);
        var stem = normal[..^StoreSuffixOf(normal).Length];
        if (name is ['I', >= 'A' and <= 'Z', >= 'a' and <= 'z', ..] && stem.Length > 0)
        {
            // The name of an interface, as in IOrderRepository.
            stem = stem[1..];
        }

        if (stem.EndsWith("ies", StringComparison.Ordinal))
        {
            return $"{stem[..^3]}y";
        }

        if (stem.EndsWith("sses", StringComparison.Ordinal))
        {
            return stem[..^2];
        }

        return stem is [.., not ('s' or 'u'), 's'] ? stem[..^1] : stem;
    }

    public bool NamesRepository(string name) => StoreSuffixOf(vocabulary.Normalise(name)).Length > 0;

    /// <summary>Whether a name is that of a repository, or of a model in the singular or the plural.</summary>
    public bool NamesStore(string name)
    {
        var entity = EntityOf(name);
        var isModel = name is [>= 'A' and <= 'Z', ..] && (_classes.Contains(entity) || IsAccount(entity));
        return isModel || NamesRepository(name);
    }

    /// <summary>Whether a member is named like a set of the program's records, as in <c>user.invoices</c>.</summary>
    public bool IsAssociation(string name) =>
        name.EndsWith('s') && _classes.Contains(EntityOf(name)) && !vocabulary.Means(name, Meaning.Role);

    public ClassDefinition? FindClass(string name) => _classes[vocabulary.Normalise(name)].FirstOrDefault();

    /// <summary>Whether an entity has a class. A name that was only seen on a variable may have none.</summary>
    public bool IsDeclared(string entity) => _classes.Contains(entity);

    public bool IsAccount(string entity) => vocabulary.Means(entity, Meaning.Account);

    /// <summary>
    /// The field that grants privileges among those that a map can fill in a class, or null if there is none.
    /// </summary>
    public string? FindPrivilegeField(ClassDefinition type)
    {
        var fields = FillableFields(type) ?? type.Fields.Keys.Concat(type.Methods.Keys);
        return fields.FirstOrDefault(field => vocabulary.Means(field, Meaning.Privilege));
    }

    /// <summary>The fields that a class lists as fillable, or null if it has no such list.</summary>
    public IEnumerable<string>? FillableFields(ClassDefinition type)
    {
        var list = type.Fields.FirstOrDefault(field => vocabulary.Means(field.Key, Meaning.FillableList)).Value;
        var initial = list?.Initial is PackedNode packed ? packed.Node : list?.Initial;
        if (initial is not Collection names)
        {
            return null;
        }

        return names.Items.Select(item => (item.Value as Literal)?.Value).OfType<string>();
    }

    private string StoreSuffixOf(string normalName) =>
        Array.Find(_storeSuffixes, suffix => normalName.EndsWith(suffix, StringComparison.Ordinal)) ?? "";
}
