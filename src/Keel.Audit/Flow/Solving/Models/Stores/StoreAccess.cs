using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// The rest of the solver's way to the database. It is told of each library call, and of each read and write of a
/// member or an element. Nearly all of those involve no <see cref="Records"/>, and return at once.
/// </summary>
internal sealed class StoreAccess(
    RunState state,
    Dialect dialect,
    Library library,
    Entities entities,
    NameResolver names,
    MethodTable methods,
    StoredColumns columns,
    StoreReads reads,
    StoreWrites writes,
    StoreCalls calls,
    MapperCalls mappers,
    ILibraryHost host
)
{
    /// <summary>Whether a library call may have anything to do with a database.</summary>
    public bool MayConcern(ApiPath[] paths, CallSite call) =>
        HaveStoreModels(paths)
        || MapperCalls.IsOnInterface(call)
        || entities.RecordsIn(ReceiverOf(paths, call)) is not null;

    /// <param name="applyOtherModels">Carries out a call as if it had nothing to do with a database.</param>
    public Value Call(ApiPath[] paths, CallSite call, Func<CallSite, Value> applyOtherModels)
    {
        var name = paths[0].Name;
        if (mappers.CallMethod(name, call) is { } rows)
        {
            // What a statement gives is the database's, whatever its arguments held.
            return StoreResults.Combine(applyOtherModels(call).WithTaints([]), rows);
        }

        var receiver = ReceiverOf(paths, call);
        var onReceiver = call with { Receiver = call.Receiver with { Value = receiver } };
        if (calls.Match([.. MethodPaths(receiver, name), .. paths], onReceiver) is { } match)
        {
            return calls.Apply(match, passed => applyOtherModels(passed with { Receiver = call.Receiver }));
        }

        var result = applyOtherModels(call);
        return Records.In(receiver) is { } records
            ? StoreResults.Combine(result, CallUnmodelled(records, name, onReceiver))
            : result;
    }

    /// <summary>Adds what the database holds to the value of a member.</summary>
    public Value ReadMember(Value plain, Value target, string name, Extent at)
    {
        if (FindOpening(plain) is { } opening && TableOf(opening, plain) is { } table)
        {
            return plain.WithReferent(entities.Table(opening.Api!, table));
        }

        if (entities.RecordsIn(target) is not { } records || WasAssigned(target, name))
        {
            return plain;
        }

        if (records.Api[name].FindStoreUse(StoreAction.Open) is not null)
        {
            return plain.WithReferent(records.Many);
        }

        // An entity's class, or an instance that the program has made, has not been read from the database.
        if (!target.MayBe<Records>())
        {
            return plain;
        }

        var getter = target.MayBe<HeapObject>() ? null : FindOwnMethod(records, name);
        var fromStore = getter is { Function.IsGetter: true }
            ? CallOwnMethod(records, getter, new CallSite(at, []))
            : reads.Field(records, name, at);
        return StoreResults.Combine(plain, fromStore);
    }

    /// <summary>Adds what the database holds to the value of an element.</summary>
    public Value ReadElement(Value plain, Value target, Value key, Extent at)
    {
        var records = Records.In(target);
        if (records is not { IsOne: true } && key.Constant is string table && FindOpeningByKey(target) is { } opening)
        {
            return plain.WithReferent(entities.Table(opening.Api!, table));
        }

        return records is null ? plain : StoreResults.Combine(plain, reads.Element(records, key, at));
    }

    /// <summary>Matches an assignment as a call of its setter, and as a write to any field of a record.</summary>
    public void WriteMember(Argument target, string name, Value value, Extent at)
    {
        var setter = library.Unknown[library.SetterName(name)];
        if (setter.StoreModels.Length > 0)
        {
            Apply([setter], CallSite.Passing(at, value) with { Receiver = target });
        }

        if (Records.In(target.Value) is { } records)
        {
            var call = CallSite.Passing(at, Value.FromConstant(name), value) with { Receiver = target };
            Apply([records.Api[SpecialPaths.FieldSetter]], call);
        }
    }

    /// <summary>Adds the text of a statement's rows to a value that is turned into text.</summary>
    public Value AsText(Value value, Extent at) =>
        Records.In(value) is { } records ? value.WithAddedTaints(reads.Text(records, at)) : value;

    /// <inheritdoc cref="StoreWrites.WriteJoined"/>
    public void WriteJoined(string textBefore, Value part, Extent at) => writes.WriteJoined(textBefore, part, at);

    /// <summary>Whether a callee must be run with this argument to see stored input, or to know its query.</summary>
    public bool IsWorthFollowing(Value argument)
    {
        var text = argument.Constant as string ?? argument.PartialText;
        return text is null ? reads.HoldsInput(argument) : SqlParser.IsQuery(text);
    }

    private static bool HaveStoreModels(ApiPath[] paths) =>
        Array.Exists(paths, static path => path.StoreModels.Length > 0);

    private static bool WasAssigned(Value target, string name) =>
        target.SingleObject is { IsList: false } item and not ClassObject && item.FindValue(name) is not null;

    private static StoreUse? FindOpening(Value value)
    {
        foreach (var referent in value.Referents)
        {
            if (referent is ApiPath path && path.FindStoreUse(StoreAction.Open) is { Api: not null } use)
            {
                return use;
            }
        }

        return null;
    }

    /// <summary>The model that makes an element a table, as in <c>database["notes"]</c>.</summary>
    private static StoreUse? FindOpeningByKey(Value target)
    {
        var indexers = ModelMatcher.MembersOf(target.LibraryPaths(), SpecialPaths.Element);
        return HaveStoreModels(indexers) ? FindOpening(Value.Unknown.WithPaths(indexers)) : null;
    }

    /// <summary>A member is a table if its model names one, or if it is declared as a set of a class.</summary>
    private static string? TableOf(StoreUse opening, Value member)
    {
        var itemClass = member.SingleObject is { IsList: true } ? StoreTargets.ClassIn(member) : null;
        return opening.TableName ?? itemClass?.Definition.Name;
    }

    /// <summary>With an implicit <c>this</c>, a bare name may be a method that an entity inherits from its ORM.</summary>
    private Value ReceiverOf(ApiPath[] paths, CallSite call)
    {
        var isBareName = dialect.HasImplicitThis && paths[0].Depth == 1 && call.Receiver.Expression is null;
        var self = isBareName ? names.Resolve(Scope.This).Variable?.Value : null;
        return self ?? call.Receiver.Value;
    }

    private void Apply(ReadOnlySpan<ApiPath> paths, CallSite call)
    {
        if (calls.Match(paths, call) is { } match)
        {
            calls.Apply(match, applyOtherModels: static _ => Value.Unknown);
        }
    }

    private ApiPath[] MethodPaths(Value receiver, string name) =>
        entities.RecordsIn(receiver) is { } records && !IsGetterOfColumn(records, name) ? [records.Api[name]] : [];

    /// <summary>
    /// A getter may have the name of a library's method. On a page of posts, <c>getContent</c> gives the posts. On one
    /// post, it gives that column.
    /// </summary>
    private bool IsGetterOfColumn(Records records, string name)
    {
        var isOneEntity = records is { IsOne: true, Statement: null };
        if (!isOneEntity || library.AccessorNamed(name) is not { IsSetter: false } getter)
        {
            return false;
        }

        return columns.Describe(records.Table, getter.Field) is not null;
    }

    /// <summary>A method without a model may be the entity's own, or the way to read or write a field.</summary>
    private Value CallUnmodelled(Records records, string name, CallSite call)
    {
        var isRelation = columns.Describe(records.Table, name) is { RelatedTable: not null };
        if (!isRelation && FindOwnMethod(records, name) is { } method)
        {
            return CallOwnMethod(records, method, call);
        }

        var accessor = library.AccessorNamed(name);
        if (accessor is { IsSetter: true } && call.Count == 1)
        {
            WriteMember(call.Receiver, accessor.Field, call[0], call.At);
        }

        var readsField = call.Count == 0 && (isRelation || accessor is not null || dialect.CallsCanReadFields);
        return readsField ? reads.Field(records, accessor?.Field ?? name, call.At) : Value.Unknown;
    }

    /// <summary>A record's class is known only by the name of its table, so no other call finds its methods.</summary>
    private Closure? FindOwnMethod(Records records, string name) =>
        records.Statement is null && entities.ClassOf(records.Table) is { } type ? methods.FindFirst(type, name) : null;

    /// <summary>
    /// A static method is taken to narrow the query, as a scope does. Any other is run only if there is input for it
    /// to read or to write.
    /// </summary>
    private Value CallOwnMethod(Records records, Closure method, CallSite call)
    {
        if (method.Function.IsStatic)
        {
            return records.Reference;
        }

        var passesInput = Array.Exists(call.Arguments, argument => argument.Value.IsTainted);
        if (!passesInput && !columns.HasInput(records.Table))
        {
            return Value.Unknown;
        }

        var instance = new HeapObject(state.Log) { Class = method.Owner, IsOpen = true };
        return host.CallClosure(method.BoundTo(instance.Reference.WithReferent(records.One)), call);
    }
}
