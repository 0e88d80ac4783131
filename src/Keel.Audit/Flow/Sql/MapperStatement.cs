namespace Keel.Audit.Flow.Sql;

/// <summary>
/// A statement of a MyBatis mapper, or a fragment that statements include. Whatever is conditional in it counts as
/// present.
/// </summary>
/// <param name="Id">Its name, with the mapper's namespace in front.</param>
internal sealed record MapperStatement(string Id, MapperPart[] Parts);

/// <summary>A piece of a <see cref="MapperStatement"/>.</summary>
internal abstract record MapperPart;

/// <summary>Plain SQL. A bound value stands in it as <c>#{path}</c>, with a path as that of a substitution.</summary>
internal sealed record MapperText(string Sql) : MapperPart;

/// <summary>A <c>${…}</c>, whose value is put into the SQL as it is.</summary>
/// <param name="Path">
/// The parameter and the properties that lead to the value, separated by dots. <see cref="AnyItem"/> among them stands
/// for the items of a collection.
/// </param>
/// <param name="Written">The expression as it is written.</param>
internal sealed record MapperSubstitution(string Path, string Written, Site Site) : MapperPart
{
    public const string AnyItem = "0";
}

/// <summary>An <c>include</c> of a fragment.</summary>
/// <param name="Properties">The names, separated by spaces, that it defines for the fragment's substitutions.</param>
internal sealed record MapperInclude(string Id, string Properties) : MapperPart;
