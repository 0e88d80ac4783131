using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>An evaluated argument or receiver.</summary>
/// <param name="Name">The keyword that it was passed with.</param>
/// <param name="Expression">The node that it came from, for a callee that writes to it.</param>
/// <param name="IsSpread">Whether the argument stands for any number of arguments, from its position on.</param>
internal readonly record struct Argument(
    Value Value,
    string? Name = null,
    Node? Expression = null,
    bool IsSpread = false
)
{
    /// <summary>Whether it goes to the last parameter, even if the call leaves out some before that.</summary>
    public bool IsForLastParameter { get; init; }
}

/// <summary>
/// A call with its receiver and arguments evaluated. Library models match only calls, so a call site is also created
/// for such things as reading a member or declaring a parameter.
/// </summary>
internal sealed record CallSite(Extent At, Argument[] Arguments)
{
    public Argument Receiver { get; init; } = new(Value.Unknown);

    /// <summary>Whether the call is written with <c>new</c>.</summary>
    public bool IsNew { get; init; }

    public int Count => Arguments.Length;

    /// <summary>Whether any argument may be a function of the scanned program.</summary>
    public bool PassesFunction => Array.Exists(Arguments, argument => argument.Value.MayBe<Closure>());

    /// <summary>Whether any argument is written as an address, which the callee may write to.</summary>
    public bool PassesAddress => Array.Exists(Arguments, argument => argument.Expression is AddressOf);

    /// <summary>The value of an argument. One that the call leaves out is unknown.</summary>
    public Value this[int index] => index < Arguments.Length ? Arguments[index].Value : Value.Unknown;

    /// <summary>A call without a receiver that passes these values by position.</summary>
    public static CallSite Passing(Extent at, params ReadOnlySpan<Value> values)
    {
        var arguments = new Argument[values.Length];
        for (var index = 0; index < values.Length; index++)
        {
            arguments[index] = new Argument(values[index]);
        }

        return new CallSite(at, arguments);
    }

    /// <summary>
    /// The operands at the positions that a model lists. A position that is a name picks the keyword argument of that
    /// name, and also the entry of that name in any options object that is passed.
    /// </summary>
    public Argument[] Pick(OperandPosition[] positions)
    {
        // There is seldom more than one operand, so growing an array costs less than a list would.
        Argument[] picked = [];
        foreach (var position in positions)
        {
            if (position.Entry is { } key)
            {
                foreach (var container in Pick([position with { Entry = null }]))
                {
                    picked = AppendOptions(picked, container.Value, key);
                }

                continue;
            }

            if (position.Index == OperandPosition.Receiver)
            {
                picked = [.. picked, Receiver];
                continue;
            }

            for (var index = 0; index < Arguments.Length; index++)
            {
                if (IsAt(position, index))
                {
                    picked = [.. picked, Arguments[index]];
                }
                else if (position is { Name: not null, IsKeywordOnly: false })
                {
                    picked = AppendOptions(picked, Arguments[index].Value, position.Name);
                }
            }
        }

        return picked;
    }

    private static Argument[] AppendOptions(Argument[] picked, Value options, string name)
    {
        foreach (var referent in options.Referents)
        {
            if (referent is HeapObject item && item.FindValue(name) is { } option)
            {
                picked = [.. picked, new Argument(option)];
            }
        }

        return picked;
    }

    private bool IsAt(OperandPosition position, int index)
    {
        var keyword = Arguments[index].Name;
        if (position.Name is not null)
        {
            return keyword == position.Name;
        }

        if (position.AndLater)
        {
            return index >= position.Index;
        }

        return index == position.Index && keyword is null;
    }
}
