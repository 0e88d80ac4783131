using Keel.Agent.Control;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Transcript;

namespace Keel.Terminal;

/// <summary>
/// Lays out the chat's live region, which is the bottom part of the screen that is redrawn. From top to bottom, it
/// shows the running turn, the plan, queued messages, the prompt and the status line.
/// </summary>
internal sealed class ChatLayout(Screen screen, TurnView view, Composer composer, StatusLine statusLine)
{
    // These keep the plan and the queue from pushing the running turn off a small screen.
    private const int ScreenRowsPerPlanRow = 6;
    private const int MaxPlanRows = 6;
    private const int MaxQueuedShown = 3;
    private const int MaxQueuedLength = 200;

    // The spinner moves ten times a second. Without the spinner, nothing changes more often than once a second.
    private static readonly TimeSpan FastRefresh = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SlowRefresh = TimeSpan.FromSeconds(1);

    /// <param name="hint">A line to show in place of the status line.</param>
    public Frame Draw(SessionController controller, string? hint)
    {
        var above = DrawAbovePrompt(controller);
        var footer = hint is null
            ? statusLine.Draw(controller.Agent, screen.Width)
            : new Line($"  {hint}", Style.Yellow);
        var prompt = composer.Draw(Placeholder(controller), footer);
        var cursor = prompt.Cursor!.Value;
        return new Frame(
            [.. above, .. prompt.Lines],
            (cursor.Row + above.Count, cursor.Column),
            RefreshInterval(controller)
        );
    }

    private static string Placeholder(SessionController controller)
    {
        if (controller.IsBusy)
        {
            return "Type to steer";
        }

        var isNewSession = !controller.Agent.Session.HasPrompt;
        return isNewSession ? "Describe a task. / for commands, @ for files, ! for the shell" : "";
    }

    private List<Line> DrawAbovePrompt(SessionController controller)
    {
        var plan = DrawPlan(controller);
        List<Line> lines = [];
        if (controller.IsBusy)
        {
            lines.AddRange(view.RenderLiveRows());
        }
        else if (plan.Count > 0 && screen.NeedsBlankLine)
        {
            lines.Add(new Line());
        }

        lines.AddRange(plan);
        foreach (var queued in controller.QueuedMessages.TakeLast(MaxQueuedShown))
        {
            lines.Add(new Line("  queued: ", Style.Dim).Add(SafeText.Clip(queued.Typed, MaxQueuedLength)));
        }

        if (controller.WaitingRequest is not null)
        {
            lines.Add(new Line("  A question waits for you to pause.", Style.Yellow));
        }

        if (controller.IsBusy || screen.NeedsBlankLine || plan.Count > 0)
        {
            lines.Add(new Line());
        }

        return lines;
    }

    private List<Line> DrawPlan(SessionController controller)
    {
        var steps = controller.Agent.Session.Conversation.Plan;
        if (steps.All(step => step.IsDone))
        {
            return [];
        }

        var maxRows = Math.Clamp(screen.Height / ScreenRowsPerPlanRow, 1, MaxPlanRows);
        return [.. PlanView.Render(steps, maxRows)];
    }

    /// <summary>How soon to draw again if nothing happens. Null lets an idle chat sleep.</summary>
    private TimeSpan? RefreshInterval(SessionController controller)
    {
        if (!controller.IsBusy)
        {
            return null;
        }

        // A waiting request is shown once typing pauses. No event signals that pause, so the screen has to poll.
        var needsFastRefresh = screen.Animates || controller.WaitingRequest is not null;
        return needsFastRefresh ? FastRefresh : SlowRefresh;
    }
}
