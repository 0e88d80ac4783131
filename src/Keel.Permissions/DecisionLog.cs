using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>Every decision of the gate, a line each, written before the call runs.</summary>
public sealed class DecisionLog(Configuration configuration, TimeProvider time, Action<string> warn)
{
    private const int MaxTextLength = 10_000;
    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(configuration.Paths.DecisionsFile, warn);

    public static string NameOf(Decision decision) =>
        decision switch
        {
            Decision.Deny => "deny",
            Decision.Ask => "ask",
            _ => "allow",
        };

    /// <param name="gate">What the gate said.</param>
    /// <param name="outcome">What came of that, once any question was answered.</param>
    public void Record(string session, PermissionMode mode, string tool, string subject, Decision gate, Verdict outcome)
    {
        var entry = new LoggedDecision(
            $"{time.GetUtcNow():yyyy-MM-ddTHH:mm:ss.fff}Z",
            session,
            configuration.Workspace,
            mode.Name(),
            tool,
            SafeText.Clip(subject, MaxTextLength),
            NameOf(gate),
            outcome.MayRun,
            SafeText.Clip(outcome.Reason, MaxTextLength)
        );
        _file.Append(Format.Line(entry.WriteMembers));
    }

    /// <summary>Oldest first. A line that a full disk or a power cut has torn is passed over.</summary>
    public IEnumerable<LoggedDecision> Read() =>
        _file.Parts.SelectMany(RegularFile.ReadLines).Select(Parse).OfType<LoggedDecision>();

    private static LoggedDecision? Parse(string line)
    {
        try
        {
            // Whatever was appended after a torn record shares its line.
            var record = JsonElement.Parse(
                line.AsSpan(Math.Max(0, line.LastIndexOf("{\"format\":", StringComparison.Ordinal)))
            );
            return record.Text("time") is not { } when
                ? null
                : new LoggedDecision(
                    when,
                    Text("session"),
                    Text("workspace"),
                    Text("mode"),
                    Text("tool"),
                    Text("subject"),
                    Text("verdict"),
                    record.Flag("allowed"),
                    Text("reason")
                );

            string Text(string name) => record.Text(name) ?? "";
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
