using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Folds constants, builds strings, and works out what a comparison proves of its operands.</summary>
internal sealed partial class Operators(Run run)
{
    private const int MaxTextLength = 600;

    public bool? Truth(Value value) =>
        value.Constant switch
        {
            null => null,
            bool truth => truth,
            DBNull => false,
            _ when run.Dialect.Truthiness == Truthiness.OnlyNullIsFalse => true,
            "0" => null,
            var other => other is not (0L or ""),
        };

    public Value Negate(Value value) =>
        Truth(value) is { } truth ? Value.Of(!truth) : new Value { IfTrue = value.IfFalse, IfFalse = value.IfTrue };

    public Value Evaluate(Binary binary)
    {
        var left = run.Evaluate(binary.Left);
        if (binary.Operator is Operator.And or Operator.Or or Operator.Coalesce)
        {
            return ShortCircuit(binary, left);
        }

        var right = run.Evaluate(binary.Right);
        return (binary.Operator, left.Constant, right.Constant) switch
        {
            (Operator.Equal, _, _) => Equal(left, right),
            (Operator.In, _, _) => run.Libraries.Contains(right, left, binary.At),
            (_, long a, long b) => Value.Of(Fold(binary.Operator, a, b)),

            // A position that a search returned, compared to learn whether it found anything.
            (Operator.Less, _, 0L) or (Operator.LessOrEqual, _, -1L) => Negate(left),
            (Operator.Less, -1L, _) or (Operator.LessOrEqual, 0L, _) => new Value
            {
                IfTrue = right.IfTrue,
                IfFalse = right.IfFalse,
            },
            (Operator.Less or Operator.LessOrEqual, _, _) => Value.Unknown,
            (Operator.Add, _, _) when left.Only is { IsList: true } => Joined(left, right),
            (Operator.Add, _, _) => Concatenate([left, right], binary.At),
            (Operator.Modulo, string, _) when run.Dialect.OverloadsArithmetic => Format(
                left,
                run.Containers.Elements(right) ?? [right],
                binary.At
            ),
            (not Operator.Subtract, _, _) when run.Dialect.OverloadsArithmetic => new Value
            {
                Marks = Marks.Union(run.Deep(left), run.Deep(right)),
                Referents = [.. left.Paths()],
            },

            // A library's flags stay recognisable when they are combined.
            (Operator.Bitwise, _, _) => new Value
            {
                Referents =
                [
                    .. left
                        .Referents.Concat(right.Referents)
                        .Where(referent => referent is ApiPath { IsFlag: true })
                        .Take(8),
                ],
            },
            _ => Value.Unknown,
        };
    }

    /// <summary>Input that equals a value which is not input is as safe as that value.</summary>
    public Value Equal(Value a, Value b)
    {
        if (a.Constant is not null && b.Constant is not null)
        {
            return a.Constant.GetType() == b.Constant.GetType() || !run.Dialect.ComparesLoosely
                ? Value.Of(a.Constant.Equals(b.Constant))
                : Value.Unknown;
        }

        var (known, other) = a.Constant is not null || (b.IsTainted && !a.IsTainted) ? (a, b) : (b, a);
        return known.Constant switch
        {
            // The result of a check, compared with true, 1, false, 0, -1 or null.
            true or 1L when other.IfTrue.Length + other.IfFalse.Length > 0 => new Value
            {
                IfTrue = other.IfTrue,
                IfFalse = other.IfFalse,
            },
            false or 0L or -1L or DBNull when other.IfTrue.Length + other.IfFalse.Length > 0 => Negate(other),
            _ when known.IsTainted
                    || !other.IsTainted
                    || (run.Dialect.ComparesLoosely && known.Constant is bool or long) => Value.Unknown,
            _ => new Value { IfTrue = other.Marks.Checked(SinkKinds.All) },
        };
    }

    /// <summary>Fills a template whose placeholders are as in printf, Python or .NET.</summary>
    public Value Format(Value template, List<Value> arguments, Extent at)
    {
        if (
            template.Constant is not string text
            || Placeholder().Matches(text) is not { Count: > 0 } places
            || places.Any(place => place.Groups["name"].Success)
        )
        {
            return Concatenate([template, .. arguments.Select(argument => argument.Blurred()), Value.Unknown], at);
        }

        List<Value> parts = [];
        var (end, next) = (0, 0);
        foreach (Match place in places)
        {
            var argument = arguments.ElementAtOrDefault(
                place.Groups["index"] is { Success: true } index ? int.Parse(index.Value) : next++
            ) ?? Value.Holding(run.Deep(arguments.LastOrDefault() ?? Value.Unknown));
            parts.AddRange(Value.Of(text[end..place.Index]), place.Groups["number"].Success ? Value.Unknown : argument);
            end = place.Index + place.Length;
        }

        return Concatenate([.. parts, Value.Of(text[end..])], at);
    }

    /// <summary>The text before a piece of input decides what it can do: after a host it cannot choose the host, and escaped it cannot leave quotes.</summary>
    public Value Concatenate(Value[] parts, Extent at)
    {
        var (text, marks, isConstant) = (new StringBuilder(), Array.Empty<Mark>(), true);
        foreach (var part in parts)
        {
            var own = part.Constant is null ? run.Deep(part) : [];
            if (own.Length > 0)
            {
                var before = text.ToString();
                var kinds = run.Solver.Kinds;
                own = own.SafeFor(
                    kinds["nosql"] | (FixedHost().IsMatch(before) ? kinds["ssrf"] | kinds["redirect"] : 0)
                );
                own =
                    before.Count(c => c is '\'' or '"') % 2 == 1 || before.EndsWith('\'')
                        ? Array.ConvertAll(own, mark =>
                            (mark.Safe & SinkKinds.SqlQuotes) == 0
                                ? mark
                                : mark with
                                {
                                    Safe = mark.Safe | kinds["sql"],
                                }
                        )
                        : own;
                run.Libraries.Built(before, own, at);
                marks = Marks.Union(marks, own);
            }

            isConstant &= part.Text is not null;
            text.Append(part.Text ?? part.Shape ?? Value.GapText);
        }

        return isConstant && text.Length <= MaxTextLength
            ? Value.Of(text.ToString())
            : new Value
            {
                Marks = marks,
                Shape =
                    text.Length <= MaxTextLength
                        ? text.ToString()
                        : $"{text.ToString(0, MaxTextLength / 2)}{Value.Gap}{text.ToString(text.Length - 100, 100)}",
            };
    }

    private Value ShortCircuit(Binary binary, Value left)
    {
        switch (binary.Operator)
        {
            case Operator.And:
                return run.Control.Branch(
                    left,
                    () => Knowing(run.Evaluate(binary.Right), left.IfTrue),
                    () => Truth(left) is null ? Value.False with { IfFalse = left.IfFalse } : left
                );
            case Operator.Or:
                Value? second = null;
                var either = run.Control.Branch(
                    left,
                    () => left.WithMarks(left.Marks.Given(left.IfTrue)),
                    () => second = Knowing(run.Evaluate(binary.Right), left.IfFalse)
                );
                return second is { IfFalse.Length: > 0 } ? either with { IfFalse = second.IfFalse } : either;
            default:
                return left.Constant is null ? Value.Join(left, run.Control.Maybe(() => run.Evaluate(binary.Right)))
                    : left.Constant == Constants.Null ? run.Evaluate(binary.Right)
                    : left;
        }
    }

    private static Value Knowing(Value right, Fact[] facts) =>
        facts.Length == 0
            ? right
            : right with
            {
                IfTrue = Marks.Both(right.IfTrue, facts),
                IfFalse = Marks.Both(right.IfFalse, facts),
            };

    private Value Joined(Value first, Value second)
    {
        var list = run.Containers.Copy(first);
        run.Containers.Extend(list, second);
        return list;
    }

    private object? Fold(Operator op, long a, long b) =>
        op switch
        {
            // Beyond 32 bits, languages differ on overflow.
            _ when Math.Abs((double)a) > int.MaxValue || Math.Abs((double)b) > int.MaxValue => null,
            Operator.Add => a + b,
            Operator.Subtract => a - b,
            Operator.Multiply => a * b,
            Operator.Divide when b != 0 && (run.Dialect.DividesIntegers || a % b == 0) => a / b,
            Operator.Modulo when b > 0 && a >= 0 => a % b,
            Operator.Less => a < b,
            Operator.LessOrEqual => a <= b,
            _ => null,
        };

    [GeneratedRegex(
        @"%(?<name>\(\w+\)|\d+\$)?[-+0#]?\d{0,3}(?:\.\d+)?(?:(?<number>[dif])|[svqr])|\{(?:(?<index>\d{1,3})|(?<name>[\w.\[\]]+))?(?:[:!,][^{}]*)?\}"
    )]
    private static partial Regex Placeholder();

    // A host followed by a path, query or fragment; a local path; or a relative one.
    [GeneratedRegex(@"^(?:(?:[\w\0]+:)?//[^/?#]+[/?#]|[^/:?#]+(?::[\d\0]+)?[/?#]|/[^/\\\0]|[?#])")]
    private static partial Regex FixedHost();
}
