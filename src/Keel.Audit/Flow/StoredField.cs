using Keel.Audit.Flow.Sql;

namespace Keel.Audit.Flow;

/// <summary>
/// Identifies a field of a table or of a collection of documents. SQL, an ORM and the program's classes each spell
/// names in their own way, so both parts are keys from which the spelling is removed. The column <c>full_name</c> of
/// <c>blog_users</c> and the field <c>FullName</c> of the class <c>BlogUser</c> are the same.
/// </summary>
internal readonly record struct StoredField(string Table, string Field)
{
    /// <summary>What is added to an entity's name in the name of a class or variable that gives access to it.</summary>
    private static readonly string[] AccessorSuffixes = ["repository", "repo", "dao", "model", "entity", "collection"];

    /// <summary>Whether it may be any field of its table, since its name is not known.</summary>
    public bool MayBeAny => Field == SqlStatement.AllColumns || SqlStatement.PositionOf(Field) is not null;

    public static StoredField Of(string table, string field) => new(KeyOfTable(table), KeyOfField(field));

    public static string KeyOfField(string name) => name.Replace("_", "").TrimStart('@', ':', '$').ToLowerInvariant();

    /// <summary>
    /// The key of a table is a stem that a noun shares with its regular plural, such as <c>categori</c> or
    /// <c>not</c>.
    /// </summary>
    public static string KeyOfTable(string name)
    {
        var key = KeyOfField(name);
        if (Array.Find(AccessorSuffixes, suffix => key.Length > suffix.Length && key.EndsWith(suffix)) is { } found)
        {
            key = key[..^found.Length];
        }

        key = key.TrimEnd('s', 'e');
        return key.EndsWith('y') ? $"{key[..^1]}i" : key;
    }

    /// <summary>Whether a field may be in both of two sets.</summary>
    public static bool Overlap(IEnumerable<StoredField> first, IEnumerable<StoredField> second)
    {
        var firstByTable = first.Distinct().ToLookup(field => field.Table);
        return second.Any(field => firstByTable[field.Table].Any(field.MayBeSameAs));
    }

    public bool MayBeSameAs(StoredField other) =>
        Table == other.Table && (Field == other.Field || MayBeAny || other.MayBeAny);
}
