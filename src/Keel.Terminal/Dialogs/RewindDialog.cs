using Keel.Agent.Rewinding;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Dialogs;

/// <summary>
/// Asks the questions of <c>/rewind</c>: which prompt to return to, whether to restore the files, the conversation or
/// both, and whether to proceed.
/// </summary>
internal sealed class RewindDialog(Screen screen, Rewinder rewinder)
{
    // Leaves room on the row for the time.
    private const int MaxPromptLength = 60;

    // A longer list is too much to read in a dialog. 'keel rewind' lists all the files.
    private const int MaxShownFiles = 200;

    /// <returns>Null if the user presses Esc.</returns>
    public RewindRequest? AskHowFar()
    {
        var prompts = Enumerable.Reverse(rewinder.Prompts()).ToList();
        var choices = prompts.ConvertAll(prompt => new Choice(
            SafeText.OneLine(prompt.Text, MaxPromptLength),
            prompt.When
        ));
        var undo = rewinder.FindUndoRequest();
        if (undo is not null)
        {
            choices.Add(new Choice("Undo the last rewind", undo.To.When, 'u'));
        }

        if (choices.Count == 0)
        {
            throw new UsageException("There is no prompt to go back to.");
        }

        if (screen.Choose("Go back to just before which prompt?", choices) is not { } picked)
        {
            return null;
        }

        if (choices[picked].Key == 'u')
        {
            return undo;
        }

        Choice[] scopes = [new("Both", Key: 'b'), new("Files", Key: 'f'), new("Conversation", Key: 'c')];
        return screen.ChooseKey("What goes back?", scopes) switch
        {
            'b' => new RewindRequest(prompts[picked], Files: true, Conversation: true),
            'f' => new RewindRequest(prompts[picked], Files: true, Conversation: false),
            'c' => new RewindRequest(prompts[picked], Files: false, Conversation: true),
            _ => null,
        };
    }

    /// <summary>Shows what a rewind would do to each file, and asks whether to go ahead.</summary>
    public bool Confirm(RewindRequest request, List<FileStep> steps)
    {
        foreach (var step in steps.Take(MaxShownFiles))
        {
            screen.Print(DrawStep(step).Wrap(screen.Width, Prompts.Bar, Prompts.Bar));
        }

        if (steps.Count > MaxShownFiles)
        {
            screen.Print(screen.WrapWithBar($"and {steps.Count - MaxShownFiles} more, which 'keel rewind' lists"));
        }

        screen.Print(screen.WrapWithBar(request.Describe(steps)));
        Choice[] choices = [new("Yes", "/rewind can undo it", 'y'), new("No", Key: 'n')];
        return screen.ChooseKey("Rewind?", choices) == 'y';
    }

    private static Line DrawStep(FileStep step)
    {
        var line = new Line($"{step.Verb, -9}", Style.Dim).Add(step.Path, Style.Bold);
        if (step.Remark is "")
        {
            return line;
        }

        // A remark on a file that will be changed is a warning.
        return step.ChangesFile
            ? line.Add($"  ▲ {step.Remark}", Style.Yellow)
            : line.Add($"  {step.Remark}", Style.Dim);
    }
}
