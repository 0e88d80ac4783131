using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Remote.Serving;

namespace Keel.Remote.Sockets;

/// <summary>Turns one session's events into the WebSocket's frames.</summary>
internal sealed class EventFrames
{
    // The frame for a call's end repeats its input, which the event does not.
    private readonly Dictionary<string, JsonElement> _inputs = [];

    /// <summary>Null for an event that has no frame.</summary>
    public (string Type, Action<Utf8JsonWriter> Write)? Of(JournalEntry entry)
    {
        var item = JsonElement.Parse(entry.Json.Span, new JsonDocumentOptions { MaxDepth = 256 });
        return entry.Type switch
        {
            "text" or "reply" => entry.Type == "reply" && item.Text("text") is ""
                ? null
                : ("session.text", json => WriteText(json, item, isPiece: entry.Type == "text")),
            "thinking" => ("session.thinking", json => json.WriteString("content", item.Text("text"))),
            "tool_progress" or "tool_result" => ("session.tool_use", json =>
                WriteCall(json, item, isOver: entry.Type == "tool_result")
            ),
            "approval" or "plan_review" => ("permission.request", json => WriteRequest(json, item)),
            "question" => ("question.request", json => Copy(json, item)),
            "error" => ("session.error", json => WriteError(json, item)),
            "done" => ("session.done", json => WriteDone(json, item)),
            "resolved" => ("permission.resolved", json => Copy(json, item)),
            _ => ($"session.{entry.Type}", json => Copy(json, item)),
        };
    }

    private static void Copy(Utf8JsonWriter json, JsonElement item)
    {
        foreach (
            var member in item.EnumerateObject().Where(member => member.Name is not ("type" or "id" or "sessionId"))
        )
        {
            member.WriteTo(json);
        }
    }

    private static void WriteText(Utf8JsonWriter json, JsonElement item, bool isPiece)
    {
        json.WriteString("content", item.Text("text"));
        json.WriteBoolean("streaming", isPiece);
    }

    private static void WriteError(Utf8JsonWriter json, JsonElement item)
    {
        json.Members(("error", item.Text("message")), ("code", "turn_failed"));
        json.WriteBoolean("fatal", false);
    }

    private static void WriteDone(Utf8JsonWriter json, JsonElement item)
    {
        json.WriteNumber("tokensUsed", item.Member("usage").EnumerateObject().Sum(count => count.Value.GetInt64()));
        Copy(json, item);
    }

    private void WriteRequest(Utf8JsonWriter json, JsonElement item)
    {
        Copy(json, item);
        if (item.Text("plan") is { } plan)
        {
            json.WriteString("tool", "ExitPlanMode");
            json.Strings("input", ("plan", plan));
        }
        else
        {
            _inputs[item.Text("id")!] = item.Member("input");
        }

        using var analysis = json.Object("safetyAnalysis");
        json.WriteString("reason", item.Text("reason") ?? "the plan waits to be accepted");
        json.StringArray("findings", item.Items("findings").Select(finding => finding.GetString()!));
    }

    private void WriteCall(Utf8JsonWriter json, JsonElement item, bool isOver)
    {
        var id = item.Text("id")!;
        var input =
            !isOver ? _inputs[id] = item.Member("input")
            : _inputs.Remove(id, out var known) ? known
            : JsonElement.Parse("{}");
        json.Members(
            ("callId", id),
            ("tool", item.Text("name")),
            (
                "status",
                !isOver ? "running"
                : item.Flag("isError") ? "error"
                : "completed"
            )
        );
        json.Members(("result", item.Text("output")), ("diff", item.Text("diff")), ("agent", item.Text("agent")));
        json.Element("input", input);
    }
}
