using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>Keeps every decision of the gate as one line of JSON, which is written before the call runs.</summary>
public sealed class DecisionLog(Configuration configuration, TimeProvider time, Action<string> warn)
{
    // The log is rotated by size, so one huge command must not push out everything before it.
    private const int MaxTextLength = 10_000;

    private const string RecordStart = "{\"format\":";

    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(configuration.Paths.DecisionsFile, warn);

    /// <summary>
    /// The word for a decision in the log and in reports. A read-only decision is written as "allow".
    /// </summary>
    public static string NameOf(Decision decision) =>
        decision switch
        {
            Decision.Deny => "deny",
            Decision.Ask => "ask",
            _ => "allow",
        };

    /// <param name="gate">What the gate said.</param>
    /// <param name="outcome">The final verdict, after the user has answered any permission prompt.</param>
    public void Record(string session, PermissionMode mode, string tool, string subject, Decision gate, Verdict outcome)
    {
        var entry = new LoggedDecision(
            Time: $"{time.GetUtcNow():yyyy-MM-ddTHH:mm:ss.fff}Z",
            Session: session,
            Workspace: configuration.Workspace,
            Mode: mode.Name(),
            Tool: tool,
            Subject: SafeText.Clip(subject, MaxTextLength),
            Verdict: NameOf(gate),
            IsAllowed: outcome.MayRun,
            Reason: SafeText.Clip(outcome.Reason, MaxTextLength)
        );
        _file.Append(Format.Line(entry.WriteMembers));
    }

    /// <summary>
    /// Reads the decisions, oldest first. A record that was only partly written, because of a full disk or a power cut,
    /// is skipped.
    /// </summary>
    public IEnumerable<LoggedDecision> Read() =>
        _file.Parts.SelectMany(RegularFile.ReadLines).Select(ParseLine).OfType<LoggedDecision>();

    private static LoggedDecision? ParseLine(string line)
    {
        // A partly written record has no line break, so the next record shares its line. Parse only the last record.
        var start = Math.Max(0, line.LastIndexOf(RecordStart, StringComparison.Ordinal));
        try
        {
            return LoggedDecision.FromJson(JsonElement.Parse(line.AsSpan(start)));
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
