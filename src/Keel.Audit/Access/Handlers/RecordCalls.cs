using Keel.Audit.Flow.Sql;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>
/// Turns the calls of one route that read or change stored records into <see cref="RecordAccess"/> objects. A call
/// starts a query if it is given SQL, or if it is a method of a model, a repository or a database. A call on a query or
/// on its result adds to that query.
/// </summary>
internal sealed class RecordCalls(Project project, Behaviour behaviour, PrivilegeWrites privileges)
{
    private const Meaning Verbs = Meaning.Reads | Meaning.Creates | Meaning.Updates | Meaning.Deletes;

    /// <summary>Whether the queries that start now are a guard's.</summary>
    public bool IsInGuard { get; set; }

    /// <summary>The call's result, or null if the call has nothing to do with records.</summary>
    public Provenance? Apply(CallValues call)
    {
        if (call.Means(Meaning.Counts) && call.Receiver.Query is not null)
        {
            return new Provenance { Traits = call.Receiver.Traits };
        }

        var access = ApplySql(call) ?? ApplyToQuery(call) ?? ApplyToStore(call);
        if (access is null)
        {
            return null;
        }

        var result = Provenance.ResultOf(access);
        return result with { Traits = result.Traits | (call.Operands.Traits & Meaning.CookieUser) };
    }

    public RecordAccess Start(string entity, Site site)
    {
        var access = new RecordAccess(entity, site) { IsInGuard = IsInGuard };
        behaviour.Accesses.Add(access);
        return access;
    }

    /// <summary>Limits a query by the values that it is given.</summary>
    public void Narrow(RecordAccess access, Provenance values)
    {
        access.Key ??= Array.Find(values.Inputs, project.IsKey);
        access.IsFiltered |= access.Key is not null || values.IsUser || values.Records.Length > 0;
        if (values.IsUser)
        {
            access.IsScoped = true;
            access.TiedToUser ??= access.Site;
        }
        else if (!access.IsChange && Array.Exists(values.Inputs, input => project.Means(input, Meaning.Password)))
        {
            behaviour.Note(Act.VerifiesPassword, access.Site);
        }

        if (access.Key is { Source: InputSource.Cookie } cookie && project.Entities.IsAccount(access.Entity))
        {
            behaviour.Note(Act.TrustsClient, cookie.Site, $"the cookie {cookie.Name} says which account is used");
        }
    }

    private static RecordAction ActionOf(CallValues call)
    {
        if (call.Means(Meaning.Deletes))
        {
            return RecordAction.Delete;
        }

        if (call.Means(Meaning.Updates))
        {
            return RecordAction.Update;
        }

        return call.Means(Meaning.Creates) ? RecordAction.Create : RecordAction.Read;
    }

    private static RecordAction ActionOf(SqlKind kind) =>
        kind switch
        {
            SqlKind.Insert => RecordAction.Create,
            SqlKind.Update => RecordAction.Update,
            SqlKind.Delete => RecordAction.Delete,
            _ => RecordAction.Read,
        };

    private RecordAccess? ApplySql(CallValues call)
    {
        if (call.Means(Meaning.Converts | Meaning.Replies))
        {
            return null;
        }

        foreach (var text in call.Arguments.Select(argument => argument.Text).OfType<string>())
        {
            if (text.TrimStart().StartsWith("drop table ", StringComparison.OrdinalIgnoreCase))
            {
                behaviour.Note(Act.WipesData, call.Site, "drops a table");
            }
            else if (SqlParser.Parse(text) is { Kind: not SqlKind.CreateTable, Tables: [var table, ..] } statement)
            {
                var access = Start(project.Entities.EntityOf(table), call.Site);
                Carry(access, ActionOf(statement.Kind), call.Given, call.Site);
                access.IsFiltered |= text.Contains("where", StringComparison.OrdinalIgnoreCase);
                return access;
            }
        }

        return null;
    }

    private RecordAccess? ApplyToQuery(CallValues call)
    {
        if (call.Receiver.Query is not { } access)
        {
            return null;
        }

        Carry(access, ActionOf(call), call.Given, call.Site);
        access.IsFiltered |= call.Means(Meaning.Reads) && call.Arguments.Length > 0;
        return call.Means(Verbs | Meaning.Database) ? access : null;
    }

    private RecordAccess? ApplyToStore(CallValues call)
    {
        var changesCaller = call.Receiver is { IsUser: true, Entity: Entities.User } && call.Means(Meaning.Updates);
        var isOnStore = call.Receiver.IsStore || call.Means(Meaning.DatabaseCall) || changesCaller;
        if (!isOnStore || !call.Means(Verbs))
        {
            return null;
        }

        var action = ActionOf(call);
        var record = Array.Find(call.Arguments, argument => argument.Query is not null);
        if (action != RecordAction.Read && record?.Query is { } fetched)
        {
            fetched.Apply(action);
            return fetched;
        }

        var entity = EntityOf(call);
        if (entity.Length == 0 || project.Vocabulary.Means(entity, Meaning.Database))
        {
            return null;
        }

        // The caller's own account exists already, so to save it is to change it.
        var savesCaller = action == RecordAction.Create && call.Arguments is [{ IsUser: true, IsStore: false }];
        var access = Start(entity, call.Site);
        Carry(access, savesCaller && entity == Entities.User ? RecordAction.Update : action, call.Operands, call.Site);
        access.IsFiltered |= call.Arguments.Any(argument => argument.Entity != entity && argument.Function is null);
        return access;
    }

    /// <summary>A database that serves all entities is told which one by its first argument.</summary>
    private string EntityOf(CallValues call)
    {
        if (call.Arguments is not [var first, ..])
        {
            return call.Receiver.Entity;
        }

        var isGivenModel = first is { IsStore: true, Entity.Length: > 0 };
        if (call.Receiver.Entity.Length > 0 && !isGivenModel)
        {
            return call.Receiver.Entity;
        }

        var namesTable = call.Means(Meaning.Database) && first.Text is { } text && !text.Contains(' ');
        if (namesTable)
        {
            return project.Entities.EntityOf(first.Text!);
        }

        var isRecord = first.Path != project.Vocabulary.Request && project.Entities.IsDeclared(first.Entity);
        var isQueriedModel = call.Means(Meaning.Database) && first is { IsEmpty: true, Text: null };
        return isGivenModel || isRecord || isQueriedModel || first.IsUser ? first.Entity : "";
    }

    /// <summary>The values of a new record choose no existing one, but they may say whose it is.</summary>
    private void Carry(RecordAccess access, RecordAction action, Provenance values, Site site)
    {
        access.Apply(action);
        access.TakesInput |= values.Inputs.Length > 0;
        if (access.Action != RecordAction.Create)
        {
            Narrow(access, values);
        }
        else if (values.IsUser)
        {
            access.TiedToUser ??= access.Site;
        }

        if (action is RecordAction.Create or RecordAction.Update)
        {
            privileges.WriteFields(access.Entity, values, site);
        }
    }
}
