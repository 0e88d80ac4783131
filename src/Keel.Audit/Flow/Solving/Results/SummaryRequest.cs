using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// The question that a <see cref="Summary"/> answers: what does this function do with input at these places?
/// </summary>
/// <param name="Parameter">
/// The index of the parameter that holds input, <see cref="Receiver"/> or <see cref="NoParameter"/>.
/// </param>
/// <param name="Paths">Where in that parameter the input is.</param>
/// <param name="Flags">
/// For each parameter, its value if that is a constant true or false. Such a flag often decides whether input is
/// sanitized, so it is the one kind of constant for which a function is summarised again.
/// </param>
internal readonly record struct SummaryRequest(Closure Closure, int Parameter, List<AccessPath> Paths, bool?[] Flags)
{
    public const int Receiver = -1;

    public const int NoParameter = -2;

    private static readonly List<AccessPath> NoPaths = [];

    /// <summary>It asks what the function does when all its arguments are unknown.</summary>
    public bool IsBase => Parameter == NoParameter;

    public static SummaryRequest Base(Closure closure) => new(closure, NoParameter, NoPaths, Flags: []);
}
