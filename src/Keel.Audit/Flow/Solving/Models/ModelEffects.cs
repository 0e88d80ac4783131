using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies what models say about a result: that it is a source, is sanitized, has a type, or is a check. Sources and
/// types also apply to members and parameters, as does a sanitizer that is a property or is in the same model as a
/// source. Other sanitizers, and checks, apply only to calls.
/// </summary>
internal sealed class ModelEffects(
    RunState state,
    TaintTracker tracker,
    Library library,
    Sources sources,
    Guards guards,
    Guesses guesses,
    IEvaluator evaluator
)
{
    private static readonly OperandPosition[] Receiver = [new(OperandPosition.Receiver)];

    /// <summary>
    /// Adds to a result the library paths that led to it, so that models can match its members. A number, a truth
    /// value, a container and an instance of one of the program's classes are left unchanged, as they need no paths.
    /// </summary>
    public static Value WithPaths(Value result, ApiPath[] paths)
    {
        var isPrimitive = result.Constant is bool or long;
        var isKnownObject = result.SingleObject is { Class: not null } or { IsContainer: true };
        if (isPrimitive || isKnownObject)
        {
            return result;
        }

        return result.WithPaths(paths.AsSpan(0, Math.Min(paths.Length, Budgets.PathsPerResult)));
    }

    public Value ApplyToCall(Value result, ModelMatch match)
    {
        var call = match.Call;
        foreach (var model in match.Models)
        {
            if (model.Source is not null)
            {
                var label = match.LabelOf(model);
                result = sources.AddInput(result, model, label, Sources.KeyOf(label, call), call.At);
            }

            if (model.Joins)
            {
                result = Joins.ApplyModel(result, model, call);
            }

            if (model.IsGuess)
            {
                result = guesses.Apply(result, model, match.LabelOf(model), call);
                continue;
            }

            result = Sanitize(result, model.Sanitizes);
            result = AddType(result, model);
            result = ApplyCheck(result, model, call);
            if (model.Tags is not null)
            {
                AddTag(model.TagsOwner ? OwnerOf(call.Receiver) : call.Receiver, model.Tags);
            }
        }

        result = guards.Apply(guesses.ApplyToUnmodelled(result, match), match);
        return Repeated(WithPaths(result, match.Paths), match);
    }

    public Value ApplyToMember(Value value, ModelMatch match) =>
        WithPaths(guards.ApplyToMember(AddSourcesAndTypes(value, match, sourceLabel: null), match), match.Paths);

    public Value ApplyToParameter(Value value, ModelMatch match, Parameter parameter) =>
        AddSourcesAndTypes(value, match, $"the parameter {parameter.Name}");

    /// <param name="sourceLabel">Null to name each source by its path.</param>
    private Value AddSourcesAndTypes(Value value, ModelMatch match, string? sourceLabel)
    {
        foreach (var model in match.Models)
        {
            if (model.Source is not null)
            {
                var label = sourceLabel ?? match.LabelOf(model);

                // Two callbacks of one run may have parameters of the same name, which are different input.
                var key = sourceLabel is null ? label : $"{label}@{match.Call.At.Start}";
                value = sources.AddInput(value, model, label, key, match.Call.At);
                value = value.WithTaints(value.Taints.MadeSafeFor(model.Sanitizes));
            }

            if (model.IsProperty)
            {
                value = value.WithTaints(value.Taints.MadeSafeFor(model.Sanitizes));
            }

            value = AddType(value, model);
        }

        return value;
    }

    /// <summary>Gives the data as each of several results, if a model says that more than the first holds it.</summary>
    private Value Repeated(Value data, ModelMatch match)
    {
        if (match.Models.Find(model => model.DataResults > 1) is not { DataResults: var count })
        {
            return data;
        }

        var results = new HeapObject(state.Log) { IsContainer = true };
        for (var index = 0; index < count; index++)
        {
            results.GetOrAdd(Unpack.KeyOf(index)).Value = data;
        }

        return results.Reference;
    }

    private void AddTag(Argument operand, string tag) =>
        new ObjectTags(state, evaluator).Add(operand, library.Root[tag]);

    /// <summary>
    /// The object whose method or member gave the receiver. Only a variable or a member of one is evaluated again,
    /// since any other expression may have effects.
    /// </summary>
    private Argument OwnerOf(Argument receiver)
    {
        var access = receiver.Expression is Call call ? call.Callee : receiver.Expression;
        if (access is Member { Target: Name or Member { Target: Name } } member)
        {
            return new Argument(evaluator.Evaluate(member.Target), Expression: member.Target);
        }

        return receiver;
    }

    private Value AddType(Value value, LibraryModel model) =>
        model.Type is null ? value : value.WithReferent(library.Root.Follow(model.Type));

    private Value Sanitize(Value result, ulong kinds)
    {
        if (kinds == 0)
        {
            return result;
        }

        // Taints inside an object would still be found unsanitized, so the result is only the sanitized taints.
        if (kinds == SinkKinds.All || result.SingleObject is not null)
        {
            return Value.FromTaints(tracker.DeepTaints(result).MadeSafeFor(kinds));
        }

        return result.WithTaints(result.Taints.MadeSafeFor(kinds));
    }

    /// <summary>
    /// Applies a model that checks its operands. What the call validates is assumed to be safe at once. Facts that
    /// depend on whether it returns true or false are attached to the result, for a later branch to use.
    /// </summary>
    private Value ApplyCheck(Value result, LibraryModel model, CallSite call)
    {
        if ((model.SafeIfTrue | model.SafeIfFalse | model.Validates) == 0)
        {
            return result;
        }

        Taint[] checkedTaints = [.. call.Pick(model.Operands ?? Receiver).SelectMany(TaintsUnderCheck)];
        state.Assume(SafetyFacts.FromCheck(checkedTaints, model.Validates, model.Requires));

        var ifTrue = SafetyFacts.FromCheck(checkedTaints, model.SafeIfTrue, model.Requires);
        var ifFalse = SafetyFacts.FromCheck(checkedTaints, model.SafeIfFalse, model.Requires);
        return result with
        {
            // A test returns a truth value, but a validator may return its argument.
            Taints = model.Validates == 0 ? [] : result.Taints,
            IfTrue = SafetyFacts.Union(result.IfTrue, ifTrue),
            IfFalse = SafetyFacts.Union(result.IfFalse, ifFalse),
        };
    }

    /// <summary>
    /// The taints that a check on this operand makes safe. For a library's object, such as a builder, they include the
    /// taints of its contents. For a container or an instance of one of the program's classes, they do not.
    /// </summary>
    private Taint[] TaintsUnderCheck(Argument operand)
    {
        var isLibraryObject = operand.Value.SingleObject is { IsContainer: false, Class: null };
        return isLibraryObject ? tracker.DeepTaints(operand.Value) : operand.Value.Taints;
    }
}
