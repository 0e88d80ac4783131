using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>The <see cref="Operations"/> that say what a call returns, or that it does not return.</summary>
internal sealed class ResultOperations(
    RunState state,
    TaintTracker tracker,
    ExceptionFlow exceptions,
    Containers containers,
    StandIns standIns,
    NameResolver names,
    Strings strings,
    StorageOperations storage
)
{
    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands) =>
        operation switch
        {
            Operation.Clean or Operation.Number => Clean(operands.Call),
            Operation.Same => Same(operands),
            Operation.Decode => Decode(operands),
            Operation.Format => Format(operands),
            Operation.Store => AppendToBuilder(operands),
            Operation.Setting => storage.ReadSetting(operands),
            Operation.Keep => storage.KeepInSession(operands),
            Operation.Recall => storage.RecallFromSession(operands),
            Operation.PatternText => PatternTextOf(operands.Subject),
            Operation.Exit => state.JumpTo(target: null, Value.Unknown),
            Operation.Throw => exceptions.Throw(operands.Subject),
            Operation.Recover => names.Resolve(Try.Thrown).Variable?.Value ?? Value.Unknown,
            _ => null,
        };

    /// <summary>
    /// Gives a result without input. A call that passes a function gets null, so that <see cref="DefaultPropagation"/>
    /// can run that function.
    /// </summary>
    private static Value? Clean(CallSite call) => call.PassesFunction ? null : Value.Unknown;

    private static Value? PatternTextOf(Value subject) =>
        PatternObject.SingleIn(subject) is { IsCompiled: true } pattern ? Value.FromConstant(pattern.Text) : null;

    private Value Same(Operands operands)
    {
        // A function such as toString or str turns an object into text, which holds all the input in the object.
        var subject = operands.Subject;
        var isKnownObject = subject.SingleObject is { Class: not null } or { IsContainer: true };
        var name = operands.MemberName;
        var makesText = name is "str" or "strval" || name.Contains("string", StringComparison.OrdinalIgnoreCase);
        if (isKnownObject && makesText)
        {
            return Value.FromTaints(tracker.DeepTaints(subject));
        }

        return subject;
    }

    private Value Decode(Operands operands)
    {
        if (operands.Subject.IsFixed)
        {
            // Decoding fixed text gives fixed text. An empty partial text has no gap, so it makes IsFixed true.
            return new Value { PartialText = "" };
        }

        var encoded = tracker.DeepTaints(operands.Subject);
        return Value.FromTaints(Array.ConvertAll(encoded, taint => taint.Decoded(operands.MemberName)));
    }

    private Value Format(Operands operands)
    {
        var arguments = operands.Others;
        if (arguments.Count == 1 && containers.ElementsOf(arguments[0]) is { } elements)
        {
            arguments = elements;
        }

        var keywords = Array.FindAll(operands.Call.Arguments, argument => argument.Name is not null);
        var named = keywords.Length > 0 ? containers.CreateFromArguments(keywords) : operands.Next;
        return strings.Format(operands.Subject, arguments, operands.Call.At, named.SingleObject);
    }

    /// <summary>Appends the operands to a string builder, whose text so far is kept in its rest cell.</summary>
    private Value AppendToBuilder(Operands operands)
    {
        var builder = operands.Subject;
        var oldText = builder.SingleObject?.Rest ?? Value.Unknown;
        var newText = strings.Concatenate([oldText, .. operands.Others], operands.Call.At);
        if (newText.IsTainted)
        {
            builder = standIns.EnsureObject(builder, operands.SubjectExpression);
        }

        foreach (var referent in builder.Referents)
        {
            if (referent is HeapObject item)
            {
                var contents = item.GetOrAdd(HeapObject.RestCell);
                state.Write(contents, newText.WithAddedTaints(contents.Value?.Taints ?? []).Widened());
            }
        }

        return builder.Widened();
    }
}
