using System.Text.Json;

namespace Keel.Permissions;

/// <param name="Subject">The command or path, with secrets replaced.</param>
/// <param name="Verdict">What the gate said: allow, ask or deny.</param>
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
        foreach (
            var (key, value) in (ReadOnlySpan<(string, string)>)
                [
                    ("time", Time),
                    ("session", Session),
                    ("workspace", Workspace),
                    ("mode", Mode),
                    ("tool", Tool),
                    ("subject", Subject),
                    ("verdict", Verdict),
                ]
        )
        {
            json.WriteString(key, value);
        }

        json.WriteBoolean("allowed", IsAllowed);
        json.WriteString("reason", Reason);
    }
}
