using Keel.Agent.Tools;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

internal static class PlanView
{
    /// <summary>A long plan is shown from the step before the first that is open.</summary>
    public static IEnumerable<Line> Render(IReadOnlyList<Todo> plan, int rows) =>
        plan.Skip(Math.Clamp(plan.TakeWhile(step => step.IsDone).Count() - 1, 0, Math.Max(0, plan.Count - rows)))
            .Take(rows)
            .Select(step =>
                step switch
                {
                    { IsDone: true } => new Line("  ✓ ", Style.Green).Add(step.Content, Style.Dim),
                    { IsActive: true } => new Line("  ▸ ", Style.Accent).Add(step.Content, Style.Bold),
                    _ => new Line("  ○ ", Style.Dim).Add(step.Content),
                }
            );
}
