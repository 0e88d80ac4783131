using DiffPlex.Renderer;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Terminal.Drawing;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>One tool call: a line, and under it only what the user must not miss.</summary>
internal sealed class ToolCard(FunctionCallContent call, string? subject, Func<string>? progress)
{
    private const int LiveLines = 3,
        MaxNotes = 6;

    private readonly long _started = Environment.TickCount64;

    public string CallId => call.CallId;

    private string Subject =>
        subject ?? Argument("command") ?? Argument("file_path") ?? Argument("pattern") ?? Argument("path") ?? "";

    public IEnumerable<Line> Running(string spinner, int width, int? lines = null) =>
        (progress?.Invoke() ?? "")
            .Split('\n')
            .TakeLast(lines ?? LiveLines)
            .Where(line => line is not "")
            .Select(line => new Line($"  {Settled(line)}", Style.Dim))
            .Prepend(Title(new Line($"{spinner} ", Style.Accent), Elapsed(), width));

    /// <param name="showsAll">The user ran it, to see its output.</param>
    public IEnumerable<Line> Finished(AgentEvent.ToolFinished end, int width, bool showsAll)
    {
        var lines = end.Reply.Text is "" ? [] : end.Reply.Text.Split('\n');
        var summary = (end.Verdict.MayRun, end.Reply.IsError, call.Name) switch
        {
            (false, _, _) => "refused",
            (_, true, _) => "failed",
            (_, _, "Edit" or "Write" or "MultiEdit") => string.Join(
                ' ',
                Diff()
                    .Split('\n')
                    .Skip(2)
                    .Where(row => row is ['+' or '-', ..])
                    .CountBy(row => row[0])
                    .OrderBy(sign => sign.Key)
                    .Select(sign => $"{sign.Key}{sign.Value}")
            ),
            _ when end.Reply is EditReply or LoadReply => "",
            _ when end.Reply.Image is not null => "image",
            _ => lines.Length == 1 ? "1 line" : $"{lines.Length} lines",
        };
        var title = Title(
            end.Reply.IsError ? new Line("✗ ", Style.Red) : new Line("● ", Style.Green),
            string.Join(" · ", new[] { summary, Elapsed() }.Where(part => part is not "")),
            width
        );
        var findings = (end.Reply as EditReply)?.Findings ?? [];
        return (
            end switch
            {
                { Verdict.MayRun: false } => Line.Wrapped(end.Verdict.Reason, Style.Dim, width, "  ").Take(MaxNotes),
                _ when findings.Count > 0 => findings
                    .Take(MaxNotes)
                    .Select(finding => new Line("  ▲ ", Style.Yellow | Style.Bold).Add(finding.Headline).Clip(width)),
                _ when showsAll => lines.Select(line => new Line(Settled(line))),
                { Reply.IsError: true } => (call.Name == "Bash" ? lines.TakeLast(LiveLines + 1) : lines.Take(2)).Select(
                    line => new Line($"  {Settled(line)}", Style.Dim).Clip(width)
                ),
                _ => [],
            }
        ).Prepend(title);
    }

    public IEnumerable<Line> Expanded(AgentEvent.ToolFinished end, int width) =>
        [
            .. new Line(call.Name, Style.Bold)
                .Add($" {Subject}")
                .Wrap(width, new Line("▾ ", Style.Accent), new Line("  ")),
            .. Diff() is { Length: > 0 } diff ? DiffView.Render(diff, width, new Line()) : [],
            .. end.Reply is PlanReply { Plan: var plan }
                ? PlanView.Render(plan, plan.Count)
                : end.Reply.Text.Split('\n').Select(line => new Line(Settled(line))),
        ];

    /// <summary>What a terminal would show of a line that a progress bar has written over.</summary>
    private static string Settled(string line) => line.TrimEnd('\r')[(line.TrimEnd('\r').LastIndexOf('\r') + 1)..];

    private string Elapsed() =>
        (Environment.TickCount64 - _started) / 1000 is >= 2 and var seconds ? $"{seconds} s" : "";

    private Line Title(Line mark, string summary, int width) =>
        mark.Add(call.Name, Style.Bold)
            .Add($" {Subject}")
            .Clip(Math.Max(width - summary.Length - 2, 10))
            .Add(summary is "" ? "" : $"  {summary}", Style.Dim);

    private string? Argument(string name) =>
        call.Arguments?.TryGetValue(name, out var value) == true ? value?.ToString() : null;

    /// <summary>From the call's arguments, so its numbers count from the start of each piece.</summary>
    private string Diff()
    {
        var edits =
            call.Arguments?.TryGetValue("edits", out var list) == true
            && list is System.Text.Json.JsonElement { ValueKind: System.Text.Json.JsonValueKind.Array } items
                ? items.EnumerateArray().ToList()
                : [];
        var (old, now) = (
            Argument("old_string") ?? Join("old_string"),
            Argument("new_string") ?? Argument("content")?.TrimEnd('\n') ?? Join("new_string")
        );
        return old == now || old.Length + now.Length > 200_000
            ? ""
            : UnidiffRenderer.GenerateUnidiff(old, now, "old", "new", ignoreWhitespace: false);

        string Join(string name) => string.Join('\n', edits.Select(edit => edit.Text(name)));
    }
}
