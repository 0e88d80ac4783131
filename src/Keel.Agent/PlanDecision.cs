using Keel.Settings;

namespace Keel.Agent;

/// <summary>The answer to <see cref="AgentEvent.PlanProposed"/>.</summary>
/// <param name="Mode">The mode in which to carry out the plan. Null if the plan is not accepted.</param>
/// <param name="Advice">If the plan is not accepted, what should change.</param>
public sealed record PlanDecision(PermissionMode? Mode, string Advice);
