using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries values between handlers that never call each other, through the state of their request. A write copies the
/// value's input, library paths and class into <see cref="RequestValues"/>, and a read builds a value from that copy.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
internal sealed class RequestState(
    RunState state,
    TaintTracker tracker,
    Linker linker,
    Unit owner,
    SessionValues session
)
{
    /// <summary>The objects of this run that are in the request's state, so that later writes to them count.</summary>
    private Dictionary<HeapObject, SharedValue>? _sharedObjects;

    /// <summary>Gives null to leave the result to the next model.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        if (operation == Operation.RequestState || KeyOf(operands.OtherArguments()) is not { } key)
        {
            return null;
        }

        var shared = session.Request.Under(holder: null, key);
        if (operation == Operation.ReadShared)
        {
            return ReadShared(operands.Subject, shared, key, operands.Call.At);
        }

        if (operands.Others.Count < 2)
        {
            return null;
        }

        Store(shared, operands.Others[1], key, operands.Call.At);
        return operation == Operation.ShareInCopy ? operands.Subject : null;
    }

    /// <summary>What other handlers have left in a member or an entry. Null if there is nothing.</summary>
    public Value? Read(Value target, string name, Extent at) =>
        FindHolder(target) is { } holder ? Load(session.Request.Under(holder, name), name, at) : null;

    /// <summary>Takes note of a write to a member or an entry, if the target is part of a request's state.</summary>
    public void Write(Value target, string name, Value value, Extent at)
    {
        if (FindHandlerClass(target) is { } handlerClass)
        {
            StoreInHandler(handlerClass, name, value);
        }
        else if (FindHolder(target) is { } holder)
        {
            // A member that a model describes, such as the request's body, is read from that model.
            if (!ModelMatcher.HaveModels(ModelMatcher.MembersOf(target.LibraryPaths(), name)))
            {
                Store(session.Request.Under(holder, name), value, name, at);
            }
        }
        else if (
            target.SingleObject is { } item
            && _sharedObjects?.GetValueOrDefault(item)?.FieldNamed(name) is { } field
        )
        {
            Store(field, value, name, at);
        }
    }

    /// <summary>The input that other methods of a handler object have left in one of its fields.</summary>
    public Taint[] ReadFromHandler(Value target, string name, Extent at)
    {
        if (FindHandlerClass(target) is not { } handlerClass || !state.IsReassigned(name))
        {
            return [];
        }

        var shared = session.Request.Under(handlerClass, name);
        session.Request.NoteRead(owner, shared);
        return shared.Taints.WithStep(state.SiteOf(at), "read from an earlier handler as", name);
    }

    /// <summary>
    /// The class of the object that the analysed method was called on. A framework calls several methods of one such
    /// object for a request. Only the class's own file takes part, so no other file depends on the order of analysis.
    /// </summary>
    private ClassDefinition? FindHandlerClass(Value target) =>
        target.SingleObject is { IsUnknownReceiver: true, Class: { } type } && type.Unit == owner
            ? type.Definition
            : null;

    private void StoreInHandler(ClassDefinition handlerClass, string name, Value value)
    {
        // A constructor's writes are already known from the typical instance.
        if (!value.IsTainted || state.Frame.Function?.Name == Function.Constructor)
        {
            return;
        }

        var remote = Array.FindAll(value.Taints.WithFactsApplied(tracker.Facts), taint =>
            taint.Origin >= InputKind.Privileged
        );
        session.Request.Under(handlerClass, name).AddTaints(remote);
    }

    private static LibraryModel? FindHolder(Value target)
    {
        foreach (var referent in target.Referents)
        {
            if (referent is not ApiPath path)
            {
                continue;
            }

            foreach (var model in path.Models)
            {
                if (model.Does == Operation.RequestState)
                {
                    return model;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// The key in the first argument: a constant, a value of a type that exists to be a key, or both. Where the
    /// constant of such a value is not known, the name of its variable stands in for it.
    /// </summary>
    private static string? KeyOf(Argument[] arguments)
    {
        if (arguments is not [var key, ..])
        {
            return null;
        }

        if (key.Value.SingleObject?.ClassForMembers is not { } type)
        {
            return key.Value.Text;
        }

        var variable = key.Expression is Member member ? member.Name : (key.Expression as Name)?.Text;
        return $"{type.Definition.Name} {key.Value.Text ?? variable}".TrimEnd();
    }

    private Value? ReadShared(Value holder, SharedValue shared, string key, Extent at)
    {
        // The next model reads what this run has stored itself.
        if (holder.SingleObject is { } item && (item.IsContainer || item.FindValue(key) is not null))
        {
            return null;
        }

        var value = Load(shared, key, at) ?? Value.Unknown;
        // A request that is only suspected of being input says nothing about what the program keeps in it.
        var ofHolder = Array.FindAll(holder.Taints, taint => taint.Origin != InputKind.Caller);
        return value.WithAddedTaints(ofHolder.NarrowedTo(key));
    }

    /// <summary>
    /// Input that may have been replaced on the way, as by a function that looks a user up by a token, would reach
    /// nearly every handler. So it is passed on as open input, whose findings are medium.
    /// </summary>
    private static Taint AsOpenIfGuessed(Taint taint)
    {
        var isRemote = taint.Origin is InputKind.Remote or InputKind.Privileged;
        return isRemote && taint.Trace.GuessedKinds != 0 ? taint with { Part = new InputPart(InputKind.Open) } : taint;
    }

    private void Store(SharedValue shared, Value value, string name, Extent at)
    {
        if (state.IsDead)
        {
            return;
        }

        var objectsLeft = Budgets.SearchedValues;
        Copy(value, shared, state.SiteOf(at), name, ref objectsLeft);
        if (shared.Version > 0)
        {
            session.Writers.Add(owner);
        }
    }

    private void Copy(Value value, SharedValue shared, Site site, string name, ref int objectsLeft)
    {
        var isDeepest = shared.Depth >= Budgets.AccessPathLength;
        var taints = isDeepest ? tracker.DeepTaints(value) : value.Taints.WithFactsApplied(tracker.Facts);
        shared.AddTaints(Array.ConvertAll(taints, AsOpenIfGuessed).WithStep(site, "left for later handlers as", name));

        foreach (var referent in value.Referents)
        {
            // A path that starts with an unknown value or a mere name tells a reader nothing new.
            if (referent is ApiPath { StartsInLibrary: true } path && shared.Depth == 0)
            {
                shared.AddPath(path);
            }
            else if (referent is Records records)
            {
                shared.AddRecords(records);
            }
            else if (referent is HeapObject item and not ClassObject && !isDeepest && objectsLeft > 0)
            {
                objectsLeft--;
                CopyObject(item, shared, site, name, ref objectsLeft);
            }
        }
    }

    private void CopyObject(HeapObject item, SharedValue shared, Site site, string name, ref int objectsLeft)
    {
        Watch(item, shared);
        shared.IsList |= item.IsList;
        if (item.Class is { } type && shared.Depth == 0)
        {
            shared.AddClass(type);
        }

        foreach (var (fieldName, cell) in item.Cells)
        {
            var mayHoldInput =
                cell.Value is { } value && (value.IsTainted || value.MayBe<HeapObject>() || value.MayBe<Records>());
            if (mayHoldInput && shared.FieldNamed(fieldName) is { } field)
            {
                Copy(cell.Value!, field, site, name, ref objectsLeft);
            }
        }
    }

    private Value? Load(SharedValue shared, string name, Extent at)
    {
        session.Readers.Add(owner);
        session.Request.NoteRead(owner, shared);
        return shared.Version == 0 ? null : Rebuild(shared, state.SiteOf(at), name);
    }

    private Value Rebuild(SharedValue shared, Site site, string name)
    {
        var taints = shared.Taints.WithStep(site, "read from an earlier handler as", name);
        var value = tracker.Introduce(Value.Unknown.WithPaths(shared.Paths), taints);
        if (shared.Records is { } records)
        {
            value = value.WithReferent(records);
        }

        var type = shared.Class is var (unit, className) ? FindClass(unit, className) : null;
        if (type is null && shared.Fields.Count == 0)
        {
            return value;
        }

        var item = new HeapObject(state.Log)
        {
            Class = type,
            IsOpen = true,
            IsList = shared.IsList,
            IsContainer = shared.IsList,
        };
        Watch(item, shared);
        foreach (var (fieldName, field) in shared.Fields)
        {
            if (field.Version > 0)
            {
                item.GetOrAdd(fieldName).Value = Rebuild(field, site, name);
            }
        }

        return value.WithReferent(item);
    }

    private ClassObject? FindClass(Unit unit, string name) =>
        linker.ScopeOf(unit).FindValue(name)?.SingleObject as ClassObject;

    private void Watch(HeapObject item, SharedValue shared)
    {
        _sharedObjects ??= [];
        _sharedObjects[item] = shared;
    }
}
