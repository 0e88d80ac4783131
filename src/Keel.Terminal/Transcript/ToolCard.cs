using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Permissions.Tools;
using Keel.Terminal.Drawing;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>
/// Draws one tool call as a title line. Under the title go only the important details, such as a refusal, an error or
/// audit findings.
/// </summary>
/// <param name="subject">
/// What the call acts on, such as a command or a path. If null, it is taken from the arguments.
/// </param>
/// <param name="progress">Gives the output so far, for a call that has any.</param>
internal sealed class ToolCard(FunctionCallContent call, string? subject, Func<string>? progress)
{
    private const int LiveOutputLines = 3;
    private const int MaxNoteLines = 6;
    private const int ErrorLines = 2;

    /// <summary>A failed command shows the end of its output, and after that the line with its exit code.</summary>
    private const int FailedCommandLines = LiveOutputLines + 1;

    /// <summary>The elapsed time is shown only for a call that takes at least this long.</summary>
    private const int MinShownSeconds = 2;

    private const int MinTitleWidth = 10;
    private const string Indent = "  ";

    private readonly long _startedAt = Environment.TickCount64;
    private readonly CallArguments _arguments = new(call);

    public string CallId => call.CallId;

    private string Subject => subject ?? _arguments.Subject;

    /// <param name="lines">How many of the latest lines of output to show.</param>
    public IEnumerable<Line> Running(string spinner, int width, int? lines = null)
    {
        var title = Title(new Line($"{spinner} ", Style.Accent), Elapsed(), width);
        var output = progress?.Invoke() ?? "";
        var latest = output.Split('\n').TakeLast(lines ?? LiveOutputLines).Where(line => line is not "");
        return latest.Select(DimOutputLine).Prepend(title);
    }

    /// <param name="showsAll">Whether to show all of the output, as for a command that the user ran themselves.</param>
    public IEnumerable<Line> Finished(AgentEvent.ToolFinished end, int width, bool showsAll)
    {
        var output = end.Reply.Text is "" ? [] : end.Reply.Text.Split('\n');
        string[] facts = [DescribeOutcome(end, output.Length), Elapsed()];
        var summary = string.Join(" · ", facts.Where(fact => fact is not ""));
        var marker = end.Reply.IsError ? new Line("✗ ", Style.Red) : new Line("● ", Style.Green);
        return Details(end, output, width, showsAll).Prepend(Title(marker, summary, width));
    }

    /// <summary>The whole call, with its diff and all of its output.</summary>
    public IEnumerable<Line> Expanded(AgentEvent.ToolFinished end, int width)
    {
        var title = new Line(call.Name, Style.Bold).Add($" {Subject}");
        List<Line> lines = [.. title.Wrap(width, new Line("▾ ", Style.Accent), new Line(Indent))];

        var diff = _arguments.Diff();
        if (diff is not "")
        {
            lines.AddRange(DiffView.Render(diff, width, new Line()));
        }

        if (end.Reply is PlanReply reply)
        {
            lines.AddRange(PlanView.Render(reply.Plan, reply.Plan.Count));
        }
        else
        {
            lines.AddRange(end.Reply.Text.Split('\n').Select(OutputLine));
        }

        return lines;
    }

    private static Line OutputLine(string line) => new(AfterLastCarriageReturn(line));

    private static Line DimOutputLine(string line) => new(Indent + AfterLastCarriageReturn(line), Style.Dim);

    private static Line FindingLine(EditFinding finding) =>
        new Line($"{Indent}▲ ", Style.Yellow | Style.Bold).Add(finding.Headline);

    /// <summary>
    /// Returns the text after the last carriage return. A progress bar redraws its line that way, so this is its latest
    /// state.
    /// </summary>
    private static string AfterLastCarriageReturn(string line)
    {
        var text = line.TrimEnd('\r');
        return text[(text.LastIndexOf('\r') + 1)..];
    }

    private string DescribeOutcome(AgentEvent.ToolFinished end, int outputLines)
    {
        if (!end.Verdict.MayRun)
        {
            return "refused";
        }

        if (end.Reply.IsError)
        {
            return "failed";
        }

        if (ToolCatalog.Get(call.Name).HasDiffInArguments)
        {
            return _arguments.CountChangedLines();
        }

        return end.Reply switch
        {
            EditReply or LoadReply => "",
            { Image: not null } => "image",
            _ => outputLines == 1 ? "1 line" : $"{outputLines} lines",
        };
    }

    private IEnumerable<Line> Details(AgentEvent.ToolFinished end, string[] output, int width, bool showsAll)
    {
        if (!end.Verdict.MayRun)
        {
            return Line.Wrapped(end.Verdict.Reason, Style.Dim, width, Indent).Take(MaxNoteLines);
        }

        if (end.Reply is EditReply { Findings.Count: > 0 } edit)
        {
            return edit.Findings.Take(MaxNoteLines).Select(finding => FindingLine(finding).Clip(width));
        }

        if (showsAll)
        {
            return output.Select(OutputLine);
        }

        if (!end.Reply.IsError)
        {
            return [];
        }

        var shown = call.Name == ToolCatalog.Bash.Name ? output.TakeLast(FailedCommandLines) : output.Take(ErrorLines);
        return shown.Select(line => DimOutputLine(line).Clip(width));
    }

    private string Elapsed()
    {
        var seconds = (Environment.TickCount64 - _startedAt) / TimeSpan.MillisecondsPerSecond;
        return seconds >= MinShownSeconds ? $"{seconds} s" : "";
    }

    /// <summary>The subject is clipped so that the summary still fits on the line.</summary>
    private Line Title(Line marker, string summary, int width)
    {
        var room = Math.Max(width - summary.Length - Indent.Length, MinTitleWidth);
        var title = marker.Add(call.Name, Style.Bold).Add($" {Subject}").Clip(room);
        return title.Add(summary is "" ? "" : Indent + summary, Style.Dim);
    }
}
