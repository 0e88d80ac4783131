using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that measure, search and change text. On constants they give a constant, which may
/// decide a branch. On input, some are checks that make it safe on one branch.
/// </summary>
internal sealed class TextOperations(
    TaintTracker tracker,
    Comparisons comparisons,
    Containers containers,
    BulkOperations bulk,
    ILibraryHost host
)
{
    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var subject = operands.Subject;
        var other = operands.Next;
        return operation switch
        {
            Operation.Size => SizeOf(subject) is { } size ? Value.FromConstant(size) : InputLength.Of(subject),
            Operation.IsEmpty => IsEmpty(subject),
            Operation.Equals => operands.Others.Count == 0 ? null : comparisons.AreEqual(subject, other),
            Operation.Contains => Contains(subject, other),
            Operation.IndexOf => IndexOf(operands),
            Operation.StartsWith or Operation.EndsWith => HasAffix(operation, subject, other),
            Operation.CharAt => CharAt(operands),
            Operation.Substring => Substring(operands),
            Operation.Upper or Operation.Lower or Operation.Trim => Transform(operation, operands),
            _ => null,
        };
    }

    private static Value HasAffix(Operation operation, Value subject, Value affix)
    {
        if (subject.Constant is not string text || affix.Constant is not string part)
        {
            return Value.Unknown;
        }

        var hasAffix =
            operation == Operation.StartsWith
                ? text.StartsWith(part, StringComparison.Ordinal)
                : text.EndsWith(part, StringComparison.Ordinal);
        return Value.FromConstant(hasAffix);
    }

    /// <summary>
    /// Changes the case of text, or trims it. The result keeps the subject's input parts, so that a check on the result
    /// also covers the subject.
    /// </summary>
    private static Value Transform(Operation operation, Operands operands)
    {
        var text = operands.Subject.Constant as string;
        var transformed = operation switch
        {
            Operation.Upper => text?.ToUpperInvariant(),
            Operation.Lower => text?.ToLowerInvariant(),
            Operation.Trim when operands.Others.Count == 0 => text?.Trim(),
            _ => null,
        };
        if (transformed is not null)
        {
            return Value.FromConstant(transformed);
        }

        var subject = operands.Subject;
        return subject.IsTainted
            ? new Value { Taints = subject.Taints, PartialText = subject.PartialText }
            : Value.Unknown;
    }

    private long? SizeOf(Value subject) => subject.Constant is string text ? text.Length : containers.LengthOf(subject);

    private Value IsEmpty(Value subject)
    {
        if (SizeOf(subject) is { } size)
        {
            return Value.FromConstant(size == 0);
        }

        return new Value { IfTrue = SafetyFacts.FromCheck(subject.Taints, SinkKinds.All) };
    }

    private Value Contains(Value subject, Value item)
    {
        if (subject.Constant is string text && item.Constant is string part)
        {
            return Value.FromConstant(text.Contains(part, StringComparison.Ordinal));
        }

        if (item.Constant is { } constant && ContainsConstant(subject, constant) is { } isContained)
        {
            return Value.FromConstant(isContained);
        }

        return AllowListCheck(subject, item);
    }

    /// <summary>Whether a list holds a constant, or null if that cannot be decided.</summary>
    private bool? ContainsConstant(Value list, object constant)
    {
        if (containers.ElementsOf(list) is not { } elements)
        {
            return null;
        }

        // Languages differ on whether values of different types can be equal, so a mixed list is not decided.
        if (elements.Exists(element => element.Constant?.GetType() != constant.GetType()))
        {
            return null;
        }

        return elements.Exists(element => constant.Equals(element.Constant));
    }

    private Value IndexOf(Operands operands)
    {
        var searchesWholeText = operands.Others.Count == 1;
        if (searchesWholeText && operands.Subject.Constant is string text && operands.Next.Constant is string part)
        {
            return Value.FromConstant((long)text.IndexOf(part, StringComparison.Ordinal));
        }

        return AllowListCheck(operands.Subject, operands.Next);
    }

    /// <summary>
    /// The result of looking for an item in a collection. If the collection holds no input, it is an allow-list, and
    /// the item is safe on the branch where it was found.
    /// </summary>
    private Value AllowListCheck(Value allowed, Value item)
    {
        var isTrusted = tracker.DeepTaints(allowed).Length == 0;
        return new Value { IfTrue = isTrusted ? SafetyFacts.FromCheck(item.Taints, SinkKinds.All) : [] };
    }

    private Value? CharAt(Operands operands)
    {
        var isKnown = operands.Subject.Constant is string && operands.Next.Constant is long;
        return isKnown ? host.ReadElement(operands.Subject, operands.Next, operands.Call.At) : null;
    }

    private Value? Substring(Operands operands)
    {
        var subject = operands.Subject;
        if (subject.Constant is not string && subject.SingleObject is not { IsList: true })
        {
            return null;
        }

        var from = operands.Others.ElementAtOrDefault(0) ?? Value.Null;
        var to = operands.Others.ElementAtOrDefault(1) ?? Value.Null;
        return bulk.Slice(subject, from, to);
    }
}
