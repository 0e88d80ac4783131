using System.Text.Json;
using Keel.Models;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>
/// Writes a session's <c>traces/llm-trace.jsonl</c>. It has a line for each request to a model, which contains neither
/// the API key nor the request's content.
/// </summary>
public sealed class RequestTrace(string folder, Session session, TimeProvider time, Action<string> warn)
{
    internal const string FolderName = "traces";

    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(Path.Join(folder, $"{FolderName}/llm-trace.jsonl"), warn);

    public void Record(Attempt attempt) => _file.Append(Format.Line(json => WriteMembers(json, attempt)));

    private static string OutcomeOf(Attempt attempt) =>
        attempt switch
        {
            { Reply: not null } => "ok",
            { Error: not null } => "error",
            _ => "interrupted",
        };

    private void WriteMembers(Utf8JsonWriter json, Attempt attempt)
    {
        json.WriteString("time", time.GetUtcNow());
        json.WriteString("purpose", attempt.Purpose);
        json.WriteString("model", attempt.Route.Reference);
        json.WriteNumber("key", attempt.KeyNumber);
        json.WriteString("transport", attempt.Transport);
        json.WriteNumber("request_bytes", attempt.RequestBytes);
        json.WriteNumber("duration_ms", (long)attempt.Elapsed.TotalMilliseconds);
        json.WriteString("outcome", OutcomeOf(attempt));
        if (attempt.Error is { } error)
        {
            json.Optional("status", error.Status);
            json.WriteString("error", session.Secrets.Redact(error.Message));
        }

        attempt.Reply?.Usage.WriteTo(json);
        json.Amount("cost_usd", attempt.Reply?.Cost);
    }
}
