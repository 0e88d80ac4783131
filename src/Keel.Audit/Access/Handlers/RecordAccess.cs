namespace Keel.Audit.Access.Handlers;

/// <summary>What a route does with stored records, in the order in which one takes the place of another.</summary>
internal enum RecordAction
{
    Read,
    Create,
    Update,
    Delete,
}

/// <summary>
/// One query of a route, and what then becomes of its records. The first call of a chain makes it. Later calls, and
/// later uses of the result, add to it.
/// </summary>
/// <param name="entity">The kind of record, as <see cref="Entities"/> names it.</param>
/// <param name="site">The query, or the call in the handler that leads to it.</param>
internal sealed class RecordAccess(string entity, Site site)
{
    public string Entity => entity;

    public Site Site => site;

    public RecordAction Action { get; private set; }

    /// <summary>The input that chooses the records, if any.</summary>
    public RequestPart? Key { get; set; }

    /// <summary>Whether any input goes into it, as a condition or as a value.</summary>
    public bool TakesInput { get; set; }

    /// <summary>Whether anything narrows the query, so that it does not yield every record.</summary>
    public bool IsFiltered { get; set; }

    /// <summary>Whether the query itself is limited by the caller's identity.</summary>
    public bool IsScoped { get; set; }

    /// <summary>Where the records are tied to the caller: by the query, by a comparison, or by their owner.</summary>
    public Site? TiedToUser { get; set; }

    /// <summary>Whether the records, or values from them, go into the reply.</summary>
    public bool IsReturned { get; set; }

    /// <summary>Whether a guard makes the query, and not the handler.</summary>
    public bool IsInGuard { get; init; }

    public bool IsChange => Action != RecordAction.Read;

    public bool ChangesExisting => Action is RecordAction.Update or RecordAction.Delete;

    /// <summary>What happens, for a note, as in "deletes invoice records".</summary>
    public string Description => $"{Verb} {entity} records";

    private string Verb =>
        Action switch
        {
            RecordAction.Create => "creates",
            RecordAction.Update => "changes",
            RecordAction.Delete => "deletes",
            _ => "returns",
        };

    /// <summary>Filling in a new record is part of creating it, and saving a fetched one changes it.</summary>
    public void Apply(RecordAction action)
    {
        if (Action == RecordAction.Create || action == RecordAction.Read)
        {
            return;
        }

        var isFetched = Key is not null || IsFiltered;
        var effective = action == RecordAction.Create && isFetched ? RecordAction.Update : action;
        if (effective > Action)
        {
            Action = effective;
        }
    }
}
