using Keel.Agent.Tools;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

/// <summary>Shows the model's plan as a checklist.</summary>
internal static class PlanView
{
    /// <summary>
    /// Renders at most <paramref name="rows"/> steps. If the plan is longer, the view starts one step before the first
    /// unfinished step, or earlier if that is needed to fill the rows.
    /// </summary>
    public static IEnumerable<Line> Render(IReadOnlyList<Todo> plan, int rows)
    {
        var firstUnfinished = plan.TakeWhile(step => step.IsDone).Count();
        var lastPossibleStart = Math.Max(0, plan.Count - rows);
        var start = Math.Clamp(firstUnfinished - 1, 0, lastPossibleStart);
        return plan.Skip(start).Take(rows).Select(RenderStep);
    }

    private static Line RenderStep(Todo step)
    {
        if (step.IsDone)
        {
            return new Line("  ✓ ", Style.Green).Add(step.Content, Style.Dim);
        }

        if (step.IsActive)
        {
            return new Line("  ▸ ", Style.Accent).Add(step.Content, Style.Bold);
        }

        return new Line("  ○ ", Style.Dim).Add(step.Content);
    }
}
