using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>A call that works on a database, with its model.</summary>
/// <param name="Records">Its table or statement. Null for a call that needs none, or whose SQL is not known.</param>
internal readonly record struct StoreCall(StoreUse Use, Records? Records, CallSite Call);

/// <summary>
/// Carries out the <c>store</c> of models. Every call that reads or writes a database passes through here. It adds to
/// what the call's other models do, so their sinks and sanitizers work as they would without it.
/// </summary>
internal sealed class StoreCalls(
    TaintTracker tracker,
    Surroundings surroundings,
    StoreTargets targets,
    StoreSchemas schemas,
    StoreWrites writes,
    StoreResults results,
    MapperCalls mappers
)
{
    /// <summary>The first model of these paths whose conditions hold and whose operands fit, or null.</summary>
    public StoreCall? Match(ReadOnlySpan<ApiPath> paths, CallSite call)
    {
        foreach (var path in paths)
        {
            foreach (var model in path.StoreModels)
            {
                if (Conditions.Hold(model, call, surroundings) && TryFit(model.Store!, path, call) is { } fitting)
                {
                    return fitting;
                }
            }
        }

        return null;
    }

    /// <param name="applyOtherModels">Carries out a call as if it had no model of a store.</param>
    public Value Apply(StoreCall match, Func<CallSite, Value> applyOtherModels)
    {
        var (use, records, call) = match;
        if (records is null)
        {
            return ApplyWithoutTable(use, call, applyOtherModels(call));
        }

        schemas.Define(use, records, call);
        if (tracker.HasMetInput)
        {
            Write(use, records, call);
        }

        if (use.Returns == StoreResult.Same)
        {
            return StoreResults.Combine(call.Pick(use.Table)[0].Value, records.Reference);
        }

        var callback = StoreResults.FindCallback(use, call);
        var result = applyOtherModels(callback is null ? call : WithoutArgument(call, callback.Value));
        results.Fill(use, records, call);
        var fromStore = callback is null
            ? results.Produce(use, records, call)
            : results.CallBack(use, records, call.Arguments[callback.Value], call);
        return StoreResults.Combine(result, fromStore);
    }

    private static CallSite WithoutArgument(CallSite call, int index)
    {
        Argument[] arguments = [.. call.Arguments];
        arguments[index] = new Argument(Value.Unknown);
        return call with { Arguments = arguments };
    }

    private StoreCall? TryFit(StoreUse use, ApiPath callee, CallSite call)
    {
        if (use.Action is StoreAction.Describe or StoreAction.Mapper)
        {
            return new StoreCall(use, Records: null, call);
        }

        var isDeclaration = use.Action >= StoreAction.Entity;
        var lacksKey = use.Action == StoreAction.Get && call.Pick(use.Key).Length == 0;
        if (isDeclaration || lacksKey)
        {
            return null;
        }

        var records = targets.Find(use, callee, call);
        var mayResetCursor = use.Keeps && call.Receiver.Value.MayBe<Records>();
        return records is not null || mayResetCursor ? new StoreCall(use, records, call) : null;
    }

    /// <param name="plain">The result that the call's other models have given.</param>
    private Value ApplyWithoutTable(StoreUse use, CallSite call, Value plain)
    {
        switch (use.Action)
        {
            case StoreAction.Describe:
                return WithSchema(plain, use, call);
            case StoreAction.Mapper:
                return mappers.CallById(use, call) ?? plain;
            default:
                results.Fill(use, records: null, call);
                return plain;
        }
    }

    /// <summary>A parameter that a statement describes still belongs to that statement.</summary>
    private Value WithSchema(Value plain, StoreUse use, CallSite call)
    {
        if (schemas.Describe(use, call) is not { } schema)
        {
            return plain;
        }

        var described = plain.WithReferent(schema);
        return Records.In(call.Receiver.Value) is { } statement ? described.WithReferent(statement) : described;
    }

    private void Write(StoreUse use, Records records, CallSite call)
    {
        if (use.Action is StoreAction.Create or StoreAction.Update)
        {
            WriteFields(use, records.Table, call);
        }
        else if (use.Action == StoreAction.Sql && records.Statement is { Placeholders.Length: > 0 } statement)
        {
            Bind(use, statement, call);
        }
    }

    private void Bind(StoreUse use, SqlStatement statement, CallSite call)
    {
        var values = Array.FindAll(call.Pick(use.Values), operand => !operand.Value.MayBe<Closure>());
        if (use.Key.Length == 0)
        {
            writes.BindAll(statement, values, call.At);
        }
        else if (StoreResults.KeyOf(use, call) is { } key && values is [var value, ..])
        {
            writes.Bind(statement, key, value.Value, call.At);
        }
    }

    private void WriteFields(StoreUse use, string table, CallSite call)
    {
        if (StoreResults.KeyOf(use, call) is string field && call.Pick(use.Values) is [var value, ..])
        {
            writes.WriteField(table, field, value.Value, call.At);
            return;
        }

        foreach (var record in call.Pick(use.Fields))
        {
            writes.WriteRecord(table, record.Value, call.At);
        }

        if (Array.Exists(use.Fields, position => position.Name == StoreUse.Keywords))
        {
            WriteKeywords(table, call);
        }

        foreach (var whole in call.Pick(use.Copies))
        {
            var taints = Array.ConvertAll(tracker.DeepTaints(whole.Value), WithoutFieldMarker);
            writes.WriteWhole(table, Value.FromTaints(taints), call.At, whole.Value.SingleObject?.Class);
        }
    }

    private static Taint WithoutFieldMarker(Taint taint) =>
        taint with
        {
            SafeKinds = taint.SafeKinds & ~SinkKinds.InField,
        };

    private void WriteKeywords(string table, CallSite call)
    {
        foreach (var argument in call.Arguments)
        {
            if (argument.Name is { } field)
            {
                writes.WriteField(table, field, argument.Value, call.At);
            }
            else if (argument.IsSpread)
            {
                writes.WriteWhole(table, argument.Value, call.At);
            }
        }
    }
}
