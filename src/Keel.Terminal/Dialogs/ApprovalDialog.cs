using Keel.Agent;
using Keel.Permissions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Editing;
using Keel.Settings.Sections;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Markdown;
using Keel.Terminal.Transcript;

namespace Keel.Terminal.Dialogs;

/// <summary>Shows a call that needs approval, and asks whether to allow it: once, for the session, or always.</summary>
internal sealed class ApprovalDialog(Screen screen, AgentEvent.ApprovalNeeded call, Gate gate, IChatHost host)
{
    private string SuggestedRules => string.Join(", ", call.Suggested);

    /// <summary>Returns the user's answer. Esc refuses the call without telling the model what to do instead.</summary>
    public Approval Ask()
    {
        PrintCall();
        var choices = ListChoices();
        while (screen.ChooseKey("Allow this?", choices) is { } key)
        {
            var approval = key switch
            {
                'y' => new Approval(IsApproved: true, Rules: []),
                's' => new Approval(IsApproved: true, call.Suggested),
                'a' => AskForPermanentRules(),
                _ => AskForAdvice(),
            };

            // Esc in a follow-up question gives no answer, and leads back to the choices.
            if (approval is not null)
            {
                return approval;
            }
        }

        return new Approval(IsApproved: false, Rules: []);
    }

    private List<Choice> ListChoices()
    {
        List<Choice> choices = [new Choice("Yes, once", Key: 'y')];
        if (SuggestedRules is not "")
        {
            choices.Add(new Choice("Yes, for this session", SuggestedRules, 's'));
            choices.Add(new Choice("Always", "see and edit the rule first", 'a'));
        }

        choices.Add(new Choice("No, and say what to do instead", Key: 'n'));
        return choices;
    }

    private void PrintCall()
    {
        if (call.Asker is not null)
        {
            screen.Print(screen.WrapWithBar($"The subagent {call.Asker} asks:", Style.Dim));
        }

        if (call.Effect.Flatten().Any(effect => effect is Effect.Run))
        {
            PrintCommand();
        }
        else
        {
            var heading = new Line($"{call.Tool} ", Style.Bold).Add(call.Subject);
            screen.Print(heading.Wrap(screen.Width, Prompts.Bar, Prompts.Bar));
        }

        screen.Print(DiffView.Render(call.Preview?.Diff ?? "", screen.Width, Prompts.Bar));
        screen.Print(Prompts.Bar);
        foreach (var finding in call.Preview?.Findings ?? [])
        {
            var marker = Prompts.Bar.Add("▲ ", Style.Yellow | Style.Bold);
            screen.Print(new Line(finding.Text).Wrap(screen.Width, marker, Prompts.Bar.Add("  ")));
        }

        screen.Print(screen.WrapWithBar($"Asked because {call.Reason}.", Style.Dim));
    }

    private void PrintCommand()
    {
        screen.Print(Prompts.Bar.Add("Run a command", Style.Bold));
        var highlighter = new Highlighter("bash");
        foreach (var line in call.Subject.Split('\n'))
        {
            // Mark wrapped rows, so that the user can tell them from real line breaks, which start another command.
            var continuation = Prompts.Bar.Add("  ↪ ", Style.Dim);
            screen.Print(highlighter.Paint(line).Wrap(screen.Width, Prompts.Bar.Add("  "), continuation));
        }
    }

    private Approval? AskForAdvice()
    {
        const string Hint = "Leave this empty to stop the turn. Esc goes back.";
        var advice = screen.AskForText("What should it do instead?", () => Hint);
        return advice is null ? null : new Approval(IsApproved: false, Rules: [], advice);
    }

    /// <summary>
    /// Lets the user edit the suggested rules and choose their scope, and saves them in the settings.
    /// </summary>
    private Approval? AskForPermanentRules()
    {
        var configuration = host.ReadSettings();

        // A rule in a project that is not trusted would have no effect.
        var mayUseProject = SettingsEditor.CanTrustAfterEdit(configuration);
        var isForProject = mayUseProject;
        var text = SuggestedRules;
        var problem = "";
        while (screen.AskForText("Always allow", Hint, text, onOtherKey: ToggleScope) is { } edited)
        {
            try
            {
                return SaveRules(edited, isForProject);
            }
            catch (Exception error) when (error is UsageException || error.IsFileError())
            {
                text = edited;
                problem = $"{error.Message}\n";
            }
        }

        return null;

        void ToggleScope(KeyAction command)
        {
            if (command == KeyAction.Complete && mayUseProject)
            {
                isForProject = !isForProject;
            }
        }

        string Hint()
        {
            var scope = isForProject
                ? "In this project, for you alone: .keel/config.local.yaml"
                : $"In all your projects: {configuration.Paths.ConfigFile}";
            var scopeKey = mayUseProject ? ", Tab changes the scope" : "";
            return $"{problem}{scope}\nEnter saves{scopeKey}, Esc goes back.";
        }
    }

    /// <summary>
    /// Saves the rules to the settings. Throws if they would not allow the call that is being approved.
    /// </summary>
    private Approval SaveRules(string text, bool isForProject)
    {
        var rules = RuleText.Split(text);
        if (!gate.WouldAllow(rules, call.Tool, call.Effect))
        {
            throw new UsageException("That would not cover this call.");
        }

        var scope = isForProject ? "local" : "user";
        new SettingsEditor(host.ReadSettings).AllowAsync(scope, rules, screen.Cancel).GetAwaiter().GetResult();
        return new Approval(IsApproved: true, rules);
    }
}
