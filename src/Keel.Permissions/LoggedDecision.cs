using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Permissions;

/// <summary>One line of the <see cref="DecisionLog"/>.</summary>
/// <param name="Subject">The command or path, with secrets replaced.</param>
/// <param name="Verdict">What the gate said: allow, ask or deny.</param>
/// <param name="IsAllowed">Whether the call went ahead, after any permission prompt was answered.</param>
public sealed record LoggedDecision(
    string Time,
    string Session,
    string Workspace,
    string Mode,
    string Tool,
    string Subject,
    string Verdict,
    bool IsAllowed,
    string Reason
)
{
    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("time", Time);
        json.WriteString("session", Session);
        json.WriteString("workspace", Workspace);
        json.WriteString("mode", Mode);
        json.WriteString("tool", Tool);
        json.WriteString("subject", Subject);
        json.WriteString("verdict", Verdict);
        json.WriteBoolean("allowed", IsAllowed);
        json.WriteString("reason", Reason);
    }

    /// <summary>Returns null for JSON that has no time, and so is not a decision.</summary>
    internal static LoggedDecision? FromJson(JsonElement record)
    {
        if (record.Text("time") is not { } time)
        {
            return null;
        }

        return new LoggedDecision(
            Time: time,
            Session: record.Text("session") ?? "",
            Workspace: record.Text("workspace") ?? "",
            Mode: record.Text("mode") ?? "",
            Tool: record.Text("tool") ?? "",
            Subject: record.Text("subject") ?? "",
            Verdict: record.Text("verdict") ?? "",
            IsAllowed: record.Flag("allowed"),
            Reason: record.Text("reason") ?? ""
        );
    }
}
