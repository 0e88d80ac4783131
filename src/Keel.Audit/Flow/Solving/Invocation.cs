using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <param name="Place">The expression that it came from, for a callee that writes to it.</param>
/// <param name="IsSpread">It stands for any number of arguments from here on.</param>
internal readonly record struct Argument(Value Value, string? Name = null, Node? Place = null, bool IsSpread = false);

/// <summary>A call with its arguments evaluated.</summary>
internal sealed record Invocation(Extent At, Argument[] Arguments)
{
    public Argument Receiver { get; init; } = new(Value.Unknown);

    public bool IsNew { get; init; }

    public int Count => Arguments.Length;

    public Value this[int index] => index < Arguments.Length ? Arguments[index].Value : Value.Unknown;

    public Invocation With(IEnumerable<Value> arguments) =>
        new(At, [.. arguments.Select(value => new Argument(value))]);

    /// <summary>A name also finds an entry of an options object.</summary>
    public Argument[] In(Position[] positions)
    {
        Argument[] found = [];
        foreach (var position in positions)
        {
            if (position.Index == Position.Receiver)
            {
                found = [.. found, Receiver];
                continue;
            }

            for (var index = 0; index < Arguments.Length; index++)
            {
                var argument = Arguments[index];
                if (
                    position.Name is null
                        ? position.AndLater
                            ? index >= position.Index
                            : index == position.Index && argument.Name is null
                        : argument.Name == position.Name
                )
                {
                    found = [.. found, argument];
                }
                else if (position.Name is not null)
                {
                    foreach (var referent in argument.Value.Referents)
                    {
                        if ((referent as HeapObject)?.Find(position.Name)?.Value is { } option)
                        {
                            found = [.. found, new Argument(option)];
                        }
                    }
                }
            }
        }

        return found;
    }
}
