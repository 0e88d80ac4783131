using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Evaluates binary operators. Types are seldom known, so <c>+</c> is taken to join strings or lists unless both sides
/// are constant numbers. Other arithmetic gives a number, which holds no input, unless the dialect says otherwise.
/// </summary>
internal sealed class BinaryOperators(
    Dialect dialect,
    TaintTracker tracker,
    Comparisons comparisons,
    Containers containers,
    Strings strings,
    BulkOperations bulk,
    LibraryCalls libraryCalls,
    MethodTable methods,
    MethodCalls methodCalls,
    LengthLimits lengthLimits,
    LogicalOperators logical,
    IEvaluator evaluator
)
{
    public Value Evaluate(Binary binary)
    {
        var left = evaluator.Evaluate(binary.Left);
        return binary.Operator switch
        {
            Operator.And => logical.And(left, binary.Right),
            Operator.Or => logical.Or(left, binary.Right),
            Operator.Coalesce => logical.Coalesce(left, binary.Right),
            _ => Apply(binary.Operator, left, evaluator.Evaluate(binary.Right), binary.At),
        };
    }

    /// <summary>
    /// Keeps the library flags of both sides, so that models can still find each flag in <c>A | B</c>.
    /// </summary>
    private static Value CombineFlags(Value left, Value right)
    {
        var flags = left.Referents.Concat(right.Referents).Where(IsFlag);
        return new Value { Referents = [.. flags.Take(Budgets.CombinedFlags)] };
    }

    /// <summary>Flags are named like <c>LIBXML_NOENT</c>, <c>RegexOptions.IgnoreCase</c> or <c>re.I</c>.</summary>
    private static bool IsFlag(Referent referent) => referent is ApiPath { Name: [>= 'A' and <= 'Z', ..] };

    private static bool HasOnlyFlags(Value value) =>
        !value.IsTainted && value.Referents.Length > 0 && Array.TrueForAll(value.Referents, IsFlag);

    private static bool FitsIn32Bits(long number) => number is >= -int.MaxValue and <= int.MaxValue;

    private Value Apply(Operator op, Value left, Value right, Extent at)
    {
        if (lengthLimits.Compare(op, left, right) is { } lengthTest)
        {
            return lengthTest;
        }

        if (op == Operator.Equal)
        {
            return AreEqual(left, right, at);
        }

        if (op == Operator.In)
        {
            return libraryCalls.CallUnknown(
                SpecialPaths.In,
                new CallSite(at, [new Argument(left)]) { Receiver = new Argument(right) }
            );
        }

        if (left.Constant is long leftNumber && right.Constant is long rightNumber)
        {
            return Fold(op, leftNumber, rightNumber);
        }

        if (op == Operator.Add && FindAdditionMethod(left, right) is { } addition)
        {
            return methodCalls.Call(addition, CallSite.Passing(at, right) with { Receiver = new Argument(left) });
        }

        return op switch
        {
            Operator.Less or Operator.LessOrEqual => Order(op, left, right),
            Operator.Add when dialect.ArraysAreValues => UniteArrays(left, right),
            Operator.Add when left.SingleObject is { IsList: true } => ConcatenateLists(left, right),
            // Adding a handler to an event, as in C#.
            Operator.Add when dialect.LambdasImplementInterfaces && right.MayBe<Closure>() => Value.Join(left, right),
            Operator.Add => strings.Concatenate([left, right], at),
            Operator.Subtract => Value.Unknown,
            Operator.Modulo when dialect.ModuloFormatsStrings && left.Constant is string => Format(left, right, at),
            Operator.Other when HasOnlyFlags(left) && HasOnlyFlags(right) => CombineFlags(left, right),
            _ when dialect.ArithmeticCarriesData => CarryData(left, right),
            Operator.Other => CombineFlags(left, right),
            _ => Value.Unknown,
        };
    }

    /// <summary>The name of the method with which the left side's class defines <c>+</c>, if it does.</summary>
    private string? FindAdditionMethod(Value left, Value right)
    {
        if (dialect.AdditionMethod is not { } name || left.SingleObject?.Class is not { } type)
        {
            return null;
        }

        // Java shares Kotlin's dialect, but there an object that is added to text is only converted to text.
        var isText = right.Constant is string || right.PartialText is not null;
        if (isText && dialect.SelectsOverloads)
        {
            return null;
        }

        return methods.FindFirst(type, name) is null ? null : name;
    }

    private Value AreEqual(Value left, Value right, Extent at)
    {
        if (left.IsTainted && right.IsTainted)
        {
            libraryCalls.CheckSinks(SpecialPaths.Equality, CallSite.Passing(at, left, right));
        }

        return comparisons.AreEqual(left, right);
    }

    private Value Fold(Operator op, long left, long right)
    {
        // Beyond 32 bits, languages differ on overflow.
        if (!FitsIn32Bits(left) || !FitsIn32Bits(right))
        {
            return Value.Unknown;
        }

        return op switch
        {
            Operator.Add => Value.FromConstant(left + right),
            Operator.Subtract => Value.FromConstant(left - right),
            Operator.Multiply => Value.FromConstant(left * right),
            Operator.Divide when right != 0 && (dialect.DividesIntegers || left % right == 0) => Value.FromConstant(
                left / right
            ),

            // Languages differ on the sign of a remainder.
            Operator.Modulo when right > 0 && left >= 0 => Value.FromConstant(left % right),
            Operator.Less => Value.FromConstant(left < right),
            Operator.LessOrEqual => Value.FromConstant(left <= right),
            _ => Value.Unknown,
        };
    }

    private Value Order(Operator op, Value left, Value right) =>
        CharacterChecks.Order(left, right, orEqual: op == Operator.LessOrEqual) ?? CompareSearchResult(op, left, right);

    /// <summary>
    /// Evaluates a comparison such as <c>list.indexOf(x) &lt; 0</c>. The result of such a search carries facts that are
    /// true if the item was found. Comparing it with 0 or -1 passes those facts to the branch on which it was found.
    /// Any other comparison proves nothing.
    /// </summary>
    private Value CompareSearchResult(Operator op, Value left, Value right)
    {
        var meansNotFound = op == Operator.Less ? right.Constant is 0L : right.Constant is -1L;
        if (meansNotFound)
        {
            return comparisons.Negate(left);
        }

        var meansFound = op == Operator.Less ? left.Constant is -1L : left.Constant is 0L;
        return meansFound ? Value.FromBranchFacts(right.IfTrue, right.IfFalse) : Value.Unknown;
    }

    private Value ConcatenateLists(Value first, Value second)
    {
        var list = containers.Copy(first);
        bulk.Extend(list, second);
        return list;
    }

    private Value Format(Value template, Value arguments, Extent at) =>
        strings.Format(template, containers.ElementsOf(arguments) ?? [arguments], at, arguments.SingleObject);

    /// <summary>
    /// Evaluates an overloaded operator, such as <c>folder / name</c> in Python. The result has the input of both
    /// sides, and the library type of the left side.
    /// </summary>
    private Value CarryData(Value left, Value right) =>
        new()
        {
            Taints = TaintSets.Union(
                tracker.DeepTaints(left),
                Array.ConvertAll(tracker.DeepTaints(right), taint => taint.NoLongerNormalized())
            ),
            Referents = [.. left.LibraryPaths()],
        };

    /// <summary>
    /// Evaluates a <c>+</c> that never joins text. It gives a number unless one side is known to be an array, and then
    /// the entries on the left win.
    /// </summary>
    private Value UniteArrays(Value left, Value right)
    {
        if (left.SingleObject is not { IsContainer: true } && right.SingleObject is not { IsContainer: true })
        {
            return Value.Unknown;
        }

        var union = containers.CreateEmpty(isList: false);
        bulk.Extend(union, right);
        bulk.Extend(union, left);
        return union;
    }
}
