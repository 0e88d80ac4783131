using Keel.Models;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Sessions;

/// <summary>A session's <c>traces/llm-trace.jsonl</c>: a line for each request, with no key and none of its content.</summary>
public sealed class RequestTrace(string folder, Session session, TimeProvider time, Action<string> warn)
{
    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(Path.Join(folder, "traces/llm-trace.jsonl"), warn);

    public void Record(Attempt attempt)
    {
        _file.Append(
            Format.Line(json =>
            {
                json.WriteString("time", time.GetUtcNow());
                json.WriteString("purpose", attempt.Purpose);
                json.WriteString("model", attempt.Route.Reference);
                json.WriteNumber("key", attempt.KeyNumber);
                json.WriteString("transport", attempt.Transport);
                json.WriteNumber("request_bytes", attempt.RequestBytes);
                json.WriteNumber("duration_ms", (long)attempt.Elapsed.TotalMilliseconds);
                json.WriteString(
                    "outcome",
                    attempt switch
                    {
                        { Reply: not null } => "ok",
                        { Error: not null } => "error",
                        _ => "interrupted",
                    }
                );
                json.Optional("status", attempt.Error?.Status);
                json.Optional("error", attempt.Error is { } error ? session.Secrets.Redact(error.Message) : null);
                attempt.Reply?.Usage.WriteTo(json);
                json.Amount("cost_usd", attempt.Reply?.Cost);
            })
        );
    }
}
