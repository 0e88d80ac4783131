using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out <see cref="Operation.Serialize"/>. A record that is sent whole takes its password along, though no code
/// names that field. The field is known from the query that read the record, or from the class of an entity.
/// </summary>
internal sealed class SentRecords(RunState state, SensitiveNames names, Entities entities, Sources sources)
{
    /// <summary>Enough for a list of records under a key of a reply that stands beside a status.</summary>
    private const int MaxDepth = 3;

    /// <summary>A handler with more nodes than this is taken to do something about the field.</summary>
    private const int MaxSearchedNodes = 3000;

    /// <summary>The taint of a password in the value or in its lists and maps. It is empty if there is none.</summary>
    public Taint[] FindPassword(Value sent, Site site)
    {
        var valuesLeft = Budgets.SearchedValues;
        if (Search(sent, site, depth: 0, ref valuesLeft) is not { } start || MayRemoveField())
        {
            return [];
        }

        return sources.AddSensitiveData(Value.Unknown, SensitiveKind.StoredPassword, start).Taints;
    }

    private TraceStep? Search(Value value, Site site, int depth, ref int valuesLeft)
    {
        valuesLeft--;
        if (DescribePassword(value) is { } description)
        {
            return new TraceStep(site, $"{SensitiveKind.StoredPassword.Describe()} in", description);
        }

        if (depth == MaxDepth || value.SingleObject is not { IsContainer: true } container)
        {
            return null;
        }

        foreach (var (_, cell) in container.Cells)
        {
            if (valuesLeft > 0 && cell.Value is { } item && Search(item, site, depth + 1, ref valuesLeft) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Says where a record has a password. It is null if it has none, or if the value is no record.</summary>
    private string? DescribePassword(Value value)
    {
        var records = Records.In(value);
        if (records?.Statement is { } statement)
        {
            return DescribeColumn(statement);
        }

        // An instance that the program has made itself has only the fields that were assigned, and those are followed.
        var instance = value.SingleObject;
        if (instance is { Class: { } type })
        {
            var isLoadedEntity = instance.IsOpen && entities.ModelOf(type) is not null;
            return isLoadedEntity ? DescribeField(type.Definition, instance) : null;
        }

        var entity = records is null ? null : entities.ClassOf(records.Table);
        return entity is null ? null : DescribeField(entity.Definition, instance);
    }

    private string? DescribeColumn(SqlStatement statement)
    {
        if (Array.Find(statement.Outputs, output => IsPassword(output.Name)) is { } column)
        {
            return $"the column {column.Name}, which the query selects";
        }

        var table = statement.Tables[0];
        var selectsAll = Array.Exists(statement.Outputs, output => output.IsAllColumns);
        return selectsAll && names.IsTableOfUsers(table) ? $"all columns of {table}, judged by its name" : null;
    }

    private string? DescribeField(ClassDefinition entity, HeapObject? instance)
    {
        var hasOwnSerializer = entity.Methods.Keys.Any(method => names.MeaningOf(method).AsSerializer is not null);
        if (hasOwnSerializer)
        {
            return null;
        }

        foreach (var (name, field) in entity.Fields)
        {
            var isLoadedPassword = !field.IsStatic && IsPassword(name) && instance?.FindValue(name) is null;
            if (isLoadedPassword && names.IsSentDespite(AnnotationsAround(entity, field)))
            {
                return $"the field {entity.Name}.{name}, which is sent with its record";
            }
        }

        return null;
    }

    /// <summary>A field may also be hidden by an annotation on its getter or on its class.</summary>
    private string AnnotationsAround(ClassDefinition entity, Field field)
    {
        var getters = entity.Methods.Where(method => IsPassword(method.Key)).SelectMany(method => method.Value);
        var onGetters = string.Join(
            ' ',
            getters.SelectMany(getter => getter.Annotations.Append(getter.AnnotationText))
        );
        return $"{field.AnnotationText} {onGetters} {entity.AnnotationText}";
    }

    private bool IsPassword(string name) => names.MeaningOf(name).AsField?.Data == SensitiveKind.StoredPassword;

    /// <summary>
    /// The solver does not follow the removal of a field from a record, so any mention of the field in the function
    /// that sends it may be one.
    /// </summary>
    private bool MayRemoveField()
    {
        if (state.Frame.Function?.Body is not { } body)
        {
            return false;
        }

        return NameSearch.Find(body, MaxSearchedNodes, MentionsPassword) != SearchOutcome.NotFound;
    }

    private bool MentionsPassword(string name) =>
        IsPassword(name) || name.EndsWith("Password", StringComparison.Ordinal);
}
