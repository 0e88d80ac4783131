using Keel.Agent;
using Keel.Permissions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Editing;
using Keel.Settings.Sections;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Markdown;
using Keel.Terminal.Transcript;

namespace Keel.Terminal.Dialogs;

/// <summary>Puts what the agent asks to the user. What is asked about is printed once, and the choices stay live below it as one block.</summary>
/// <param name="reload">Reads the settings as they are now.</param>
internal sealed class Requests(Screen screen, Gate gate, Func<Configuration> reload)
{
    /// <returns>False if the user wants the turn to stop.</returns>
    public bool Put(AgentEvent.Asking request)
    {
        screen.Gap();
        var goesOn = request switch
        {
            AgentEvent.ApprovalNeeded approval => Approve(approval),
            AgentEvent.Question question => Answer(question),
            _ => Review((AgentEvent.PlanProposed)request),
        };
        screen.Gap();
        return goesOn;
    }

    private bool Approve(AgentEvent.ApprovalNeeded request)
    {
        Describe(request);
        var rules = string.Join(", ", request.Suggested);
        Choice[] choices =
        [
            new("Yes, once", Key: 'y'),
            .. rules is ""
                ? []
                : (Choice[])
                    [new("Yes, for this session", rules, 's'), new("Always", "see and edit the rule first", 'a')],
            new("No, and say what to do instead", Key: 'n'),
        ];
        while (screen.Choose("Allow this?", choices) is { } picked)
        {
            var approval = choices[picked].Key switch
            {
                'y' => new Approval(true, []),
                's' => new Approval(true, request.Suggested),
                'a' => Always(request, rules),
                _ => screen.Type("What should it do instead?", () =>
                    "Leave this empty to stop the turn. Esc goes back."
                )
                    is { } advice
                    ? new Approval(false, [], advice)
                    : null,
            };
            if (approval is not null)
            {
                Conclude(
                    approval switch
                    {
                        { Rules.Count: > 0 } => $"Allowed: {string.Join(", ", approval.Rules)}",
                        { IsApproved: true } => "Allowed once",
                        _ => $"Declined. {approval.Advice}",
                    }
                );
                request.Answer.SetResult(approval);
                return approval.IsApproved || approval.Advice is not "";
            }
        }

        Conclude("Declined.");
        request.Answer.SetResult(new Approval(false, []));
        return false;
    }

    private void Describe(AgentEvent.ApprovalNeeded request)
    {
        var shell = new Highlighter("bash");
        screen.Print(request.Asker is null ? [] : screen.Barred($"The subagent {request.Asker} asks:", Style.Dim));
        screen.Print(
            request.Effect.Flatten().Any(effect => effect is Effect.Run)
                ?
                [
                    Prompts.Bar.Add("Run a command", Style.Bold),
                    .. request
                        .Subject.Split('\n')
                        .SelectMany(line =>
                            shell
                                .Paint(line)
                                .Wrap(screen.Width, Prompts.Bar.Add("  "), Prompts.Bar.Add("  ↪ ", Style.Dim))
                        ),
                ]
                : new Line($"{request.Tool} ", Style.Bold)
                    .Add(request.Subject)
                    .Wrap(screen.Width, Prompts.Bar, Prompts.Bar)
        );
        screen.Print(DiffView.Render(request.Preview?.Diff ?? "", screen.Width, Prompts.Bar));
        screen.Print(Prompts.Bar);
        screen.Print(
            (request.Preview?.Findings ?? []).SelectMany(finding =>
                new Line(finding.Text).Wrap(
                    screen.Width,
                    Prompts.Bar.Add("▲ ", Style.Yellow | Style.Bold),
                    Prompts.Bar.Add("  ")
                )
            )
        );
        screen.Print(screen.Barred($"Asked because {request.Reason}.", Style.Dim));
    }

    /// <summary>A rule is saved only if it covers the call that it was made for.</summary>
    private Approval? Always(AgentEvent.ApprovalNeeded request, string typed)
    {
        var (configuration, problem) = (reload(), "");

        // A rule in a project that is not trusted would have no effect.
        var mayUseProject = SettingsEditor.CanTrust(configuration);
        var isForProject = mayUseProject;
        while (
            screen.Type("Always allow", Hint, typed, onOtherKey: command =>
                isForProject ^= command == Command.Complete && mayUseProject
            )
                is { } text
        )
        {
            try
            {
                var rules = RuleText.Split(typed = text);
                if (!gate.WouldAllow(rules, request.Tool, request.Effect))
                {
                    throw new UsageException("That would not cover this call.");
                }

                new SettingsEditor(reload)
                    .AllowAsync(isForProject ? "local" : "user", rules, screen.Cancel)
                    .GetAwaiter()
                    .GetResult();
                return new Approval(true, rules);
            }
            catch (Exception error) when (error is UsageException || error.IsFileError())
            {
                problem = $"{error.Message}\n";
            }
        }

        return null;

        string Hint() =>
            $"{problem}{(isForProject ? "In this project, for you alone: .keel/config.local.yaml" : $"In all your projects: {configuration.Paths.ConfigFile}")}\n"
            + $"Enter saves{(mayUseProject ? ", Tab changes the scope" : "")}, Esc goes back.";
    }

    private bool Answer(AgentEvent.Question question)
    {
        screen.Print(screen.Barred(question.Text, Style.Bold));
        List<Choice> choices = [.. question.Choices.Select(choice => new Choice(choice)), new("Something else")];
        var answer = (question.Choices.Count == 0 ? 0 : screen.Choose("Choose one.", choices)) switch
        {
            null => null,
            { } picked when picked < question.Choices.Count => question.Choices[picked],
            _ => screen.Type("Your answer", () => "Esc stops the turn."),
        };
        Conclude(answer ?? "Not answered.");
        return answer is not null && question.Answer.TrySetResult(answer);
    }

    private bool Review(AgentEvent.PlanProposed proposal)
    {
        screen.Print(Prompts.Bar.Add("Plan", Style.Bold), Prompts.Bar);
        var markdown = new MarkdownStream(line => screen.Print(Prompts.Bar.Add(line)), () => screen.Width - 2);
        markdown.Add(proposal.Plan);
        markdown.Finish();
        screen.Print(Prompts.Bar);
        (PermissionMode? Mode, string? Advice) answer = screen.Choose(
            "Go ahead?",
            [
                new("Yes, and accept edits", Key: 'y'),
                new("Yes, and ask before each edit", Key: 'a'),
                new("No, keep planning", Key: 'n'),
            ]
        ) switch
        {
            0 => (PermissionMode.AcceptEdits, ""),
            1 => (PermissionMode.Ask, ""),
            2 => (null, screen.Type("What should change?", () => "Esc stops the turn.")),
            _ => (null, null),
        };
        Conclude(answer.Mode is null ? $"Not accepted. {answer.Advice}" : "Accepted");
        return answer.Advice is not null && proposal.Answer.TrySetResult((answer.Mode, answer.Advice));
    }

    private void Conclude(string outcome) =>
        screen.Print(new Line(outcome.TrimEnd()).Wrap(screen.Width, new Line("└ ", Style.Accent), new Line("  ")));
}
