using Keel.Agent;
using Keel.Agent.Control;
using Keel.Permissions;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli.Print;

/// <summary>
/// Shows a turn in print mode. Progress and problems go to stderr, and the answer or the JSON to stdout. The writes
/// block, so the turn pauses if the program that reads the output falls behind.
/// </summary>
/// <param name="json">Null for the text format.</param>
internal sealed class PrintSurface(PrintRequest request, JsonOutput? json) : ISessionSurface
{
    // Keeps the line for a call to about the width of a terminal.
    private const int MaxSubjectLength = 100;

    private readonly bool _showsCalls = request.Verbose || Stdio.Error.IsTerminal;

    public void Show(AgentEvent item)
    {
        Narrate(item);
        json?.Write(item);
    }

    private static void WarnOfRefusal(string tool, Verdict verdict)
    {
        var neededApproval = verdict.Decision == Decision.Ask;
        var advice = neededApproval ? " To permit it, see --allowedTools, --permission-mode and --add-dir." : "";
        Output.Warning($"{tool} was refused because {SafeText.OneLine(verdict.Reason)}.{advice}");
    }

    private void Narrate(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Delegated { Inner: AgentEvent.ToolStarted or AgentEvent.ToolFinished } delegated:
                Narrate(delegated.Inner);
                break;
            case AgentEvent.Notice notice:
                Output.Warning(notice.Text);
                break;
            case AgentEvent.ToolStarted started when _showsCalls:
                Output.Status($"· {started.Call.Name} {SafeText.OneLine(started.Subject, MaxSubjectLength)}");
                break;
            case AgentEvent.ToolFinished { Verdict.MayRun: false } refused:
                WarnOfRefusal(refused.Call.Name, refused.Verdict);
                break;
            case AgentEvent.TurnEnded end:
                NarrateEnd(end);
                break;
        }
    }

    private void NarrateEnd(AgentEvent.TurnEnded end)
    {
        if (end.Outcome != TurnOutcome.Completed)
        {
            Output.Error(end.Text);
        }
        else if (json is null)
        {
            PrintAnswer(SafeText.ForTerminal(end.Text).TrimEnd('\n'));
        }

        foreach (var (label, text) in end.Report.Lines)
        {
            Output.Status($"{label}: {SafeText.OneLine(text)}");
        }
    }

    private void PrintAnswer(string answer)
    {
        if (request.IsForOtherCommand)
        {
            Output.Status(answer);
        }
        else
        {
            Output.Data($"{answer}\n");
        }
    }
}
