using Keel.Audit.Routes.Evaluation;

namespace Keel.Audit.Routes.Building;

/// <summary>What was passed to a framework to handle requests, taken apart.</summary>
/// <param name="Target">What is left inside the wrappers: a function, a class, a name or something unknown.</param>
/// <param name="Wrappers">The decorators and calls around it, from the outside in.</param>
internal sealed record Handler(Operand Target, List<Operand> Wrappers)
{
    /// <summary>If the target is a router or a list of routers, those.</summary>
    public List<Router> Routers { get; init; } = [];

    /// <summary>The call that turned a class into a handler, if there is one.</summary>
    public SetupCall? View { get; init; }
}
