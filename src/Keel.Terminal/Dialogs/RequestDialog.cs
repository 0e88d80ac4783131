using Keel.Agent;
using Keel.Agent.Control;
using Keel.Settings;
using Keel.Terminal.Drawing;
using Keel.Terminal.Markdown;

namespace Keel.Terminal.Dialogs;

/// <summary>
/// Shows the user a request from the agent, and passes the answer to the controller. The tool call, question or plan is
/// printed once. Only the choices below it are redrawn.
/// </summary>
internal sealed class RequestDialog(Screen screen, SessionController controller, IChatHost host)
{
    /// <returns>False if the user wants the turn to stop.</returns>
    public bool Ask(AgentEvent.Asking request)
    {
        screen.EnsureBlankLine();
        var turnGoesOn = request switch
        {
            AgentEvent.ApprovalNeeded call => AskForApproval(call),
            AgentEvent.Question question => AskQuestion(question),
            _ => AskAboutPlan((AgentEvent.PlanProposed)request),
        };
        screen.EnsureBlankLine();
        return turnGoesOn;
    }

    private static string Describe(Approval approval)
    {
        if (approval.Rules.Count > 0)
        {
            return $"Allowed: {string.Join(", ", approval.Rules)}";
        }

        return approval.IsApproved ? "Allowed once" : $"Declined. {approval.Advice}";
    }

    private bool AskForApproval(AgentEvent.ApprovalNeeded call)
    {
        var approval = new ApprovalDialog(screen, call, controller.Agent.Gate, host).Ask();
        PrintOutcome(Describe(approval));
        controller.Answer(call, approval);

        // If the user refuses without saying what to do instead, the turn stops.
        return approval.IsApproved || approval.Advice is not "";
    }

    private bool AskQuestion(AgentEvent.Question question)
    {
        screen.Print(screen.WrapWithBar(question.Text, Style.Bold));
        var answer = ReadAnswer(question.Choices);
        PrintOutcome(answer ?? "Not answered.");
        if (answer is null)
        {
            return false;
        }

        controller.Answer(question, answer);
        return true;
    }

    /// <returns>Null if the user presses Esc.</returns>
    private string? ReadAnswer(IReadOnlyList<string> suggestions)
    {
        if (suggestions.Count > 0)
        {
            List<Choice> choices = [.. suggestions.Select(text => new Choice(text)), new Choice("Something else")];
            if (screen.Choose("Choose one.", choices) is not { } picked)
            {
                return null;
            }

            if (picked < suggestions.Count)
            {
                return suggestions[picked];
            }
        }

        return screen.AskForText("Your answer", () => "Esc stops the turn.");
    }

    private bool AskAboutPlan(AgentEvent.PlanProposed proposal)
    {
        PrintPlan(proposal.Plan);
        var decision = ReadDecision();
        var isAccepted = decision?.Mode is not null;
        PrintOutcome(isAccepted ? "Accepted" : $"Not accepted. {decision?.Advice}");
        if (decision is null)
        {
            return false;
        }

        controller.Answer(proposal, decision);
        return true;
    }

    private void PrintPlan(string plan)
    {
        screen.Print(Prompts.Bar.Add("Plan", Style.Bold), Prompts.Bar);
        var markdown = new MarkdownStream(
            line => screen.Print(Prompts.Bar.Add(line)),
            () => screen.Width - Prompts.BarWidth
        );
        markdown.Add(plan);
        markdown.Finish();
        screen.Print(Prompts.Bar);
    }

    /// <returns>Null if the user presses Esc.</returns>
    private PlanDecision? ReadDecision()
    {
        Choice[] choices =
        [
            new("Yes, and accept edits", Key: 'y'),
            new("Yes, and ask before each edit", Key: 'a'),
            new("No, keep planning", Key: 'n'),
        ];
        switch (screen.ChooseKey("Go ahead?", choices))
        {
            case 'y':
                return new PlanDecision(PermissionMode.AcceptEdits, Advice: "");
            case 'a':
                return new PlanDecision(PermissionMode.Ask, Advice: "");
            case 'n':
                var advice = screen.AskForText("What should change?", () => "Esc stops the turn.");
                return advice is null ? null : new PlanDecision(Mode: null, advice);
            default:
                return null;
        }
    }

    private void PrintOutcome(string outcome) =>
        screen.Print(new Line(outcome.TrimEnd()).Wrap(screen.Width, Prompts.BarEnd, new Line("  ")));
}
