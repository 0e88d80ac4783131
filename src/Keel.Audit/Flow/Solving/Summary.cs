using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>What a function does when its arguments are unknown, or when some spots of one of them hold input.</summary>
internal sealed class Summary
{
    /// <summary>What stands for the input at each of those spots, in their order.</summary>
    public Piece[] Given { get; init; } = [];

    public Value Result { get; set; } = Value.Unknown;

    /// <summary>Where <see cref="Result"/> holds input.</summary>
    public Spot[] Returned { get; set; } = [];

    /// <summary>The sinks that the given input reaches. Null while there are none, as for most.</summary>
    public Dictionary<(LibraryModel Model, Site Site, Piece Given), (Mark Mark, string Name)>? Sinks { get; set; }

    /// <summary>Input left in a parameter's object; index -1 is the receiver.</summary>
    public (int Parameter, Spot Spot)[] Stores { get; set; } = [];

    /// <summary>It leaves input somewhere other than in its result.</summary>
    public bool HasTaintedEffects { get; set; }

    public bool IsOpen { get; set; } = true;

    /// <summary>A recursive call has used it before it was complete.</summary>
    public bool WasUsedEarly { get; set; }

    public int Extent =>
        (
            Returned is []
                ? 0
                : Returned
                    .SelectMany(spot => spot.Marks, (spot, mark) => (spot.Name, mark.Piece.Input, mark.Safe))
                    .Distinct()
                    .Count()
        )
        + (Sinks?.Count ?? 0)
        + Stores.Length;

    /// <summary>Puts the caller's input in the place of what was given, with what the function did to it.</summary>
    public Mark[] Substitute(Mark[] inner, List<Spot> outer)
    {
        Mark[] sum = [];
        foreach (var mark in inner)
        {
            if (Array.IndexOf(Given, mark.Piece.Root) is >= 0 and var index)
            {
                var isWhole = mark.Piece.Whole is null;
                sum = Marks.Union(
                    sum,
                    Array.ConvertAll(outer[index].Marks, given => new Mark(
                        isWhole ? given.Piece : given.Piece.Part("<call>", 0),
                        given.Safe | mark.Safe,
                        given.Trace.Then(mark.Trace)
                    ))
                );
            }
        }

        return sum;
    }
}
