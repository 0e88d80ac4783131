using System.Text.Json;
using Keel.Agent;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Remote.Live;
using Keel.Settings;

namespace Keel.Remote.Acp;

/// <summary>Puts the agent's requests to the editor. Any answer but a known option is a no.</summary>
/// <param name="hasForms">The editor can show a form, and so take free text.</param>
internal sealed class AcpRequests(LiveSession session, AcpUpdates updates, RpcPeer peer, bool hasForms)
{
    public void Put(Asked asked)
    {
        switch (asked.Request)
        {
            case AgentEvent.ApprovalNeeded call:
                Approve(asked, call);
                break;
            case AgentEvent.Question question when hasForms:
                Fill(asked, question);
                break;
            case AgentEvent.Question question:
                Choose(
                    asked,
                    json => Titled(json, asked, question.Text, "other", null),
                    [
                        .. question.Choices.Select(
                            (choice, index) =>
                                new Option($"choice-{index}", choice, "allow_once", new Answer(true, choice))
                        ),
                        new("skip", "Answer in the chat", "reject_once", new Answer(false)),
                    ]
                );
                break;
            case AgentEvent.PlanProposed proposal:
                Choose(
                    asked,
                    json => Titled(json, asked, "Carry out this plan?", "switch_mode", proposal.Plan),
                    [
                        new(
                            "allow",
                            "Yes, and ask before each edit",
                            "allow_once",
                            new Answer(true) { Mode = PermissionMode.Ask }
                        ),
                        new(
                            "always",
                            "Yes, and accept edits",
                            "allow_always",
                            new Answer(true) { Mode = PermissionMode.AcceptEdits }
                        ),
                        new("reject", "No, keep planning", "reject_once", new Answer(false)),
                    ]
                );
                break;
        }
    }

    public void Withdraw(Resolved resolved)
    {
        peer.Withdraw(resolved.Asked.Id);
        if (
            resolved.Asked.Request is AgentEvent.PlanProposed
            || (resolved.Asked.Request is AgentEvent.Question && !hasForms)
        )
        {
            updates.Send("tool_call_update", json =>
            {
                json.WriteString("toolCallId", resolved.Asked.Id);
                json.WriteString("status", resolved.Outcome is "allowed" or "answered" ? "completed" : "failed");
            });
        }
    }

    private static void Titled(Utf8JsonWriter json, Asked asked, string title, string kind, string? note)
    {
        json.WriteString("toolCallId", asked.Id);
        json.WriteString("title", title);
        json.WriteString("kind", kind);
        AcpUpdates.WriteContent(json, null, note);
        WriteMark(json, asked);
    }

    private static void WriteMark(Utf8JsonWriter json, Asked asked)
    {
        if (asked.Request is AgentEvent.Question)
        {
            json.Element("_meta", JsonElement.Parse("""{"keel":{"question":true}}"""));
        }
    }

    private void Approve(Asked asked, AgentEvent.ApprovalNeeded call)
    {
        string[] notes =
        [
            .. call.Preview is { } large && !large.Files.Any() ? [large.Diff] : Array.Empty<string>(),
            .. call.Findings().Select(finding => $"Finding: {finding}"),
            $"{(asked.Request.Asker is { } name ? $"The subagent {name} asks" : "Asked")} because {call.Reason}.",
        ];
        updates.Call(call.Call, call.Subject, "pending", null, call.Preview);
        Choose(
            asked,
            json =>
            {
                updates.Describe(json, call.Call.CallId, call.Tool, call.Call.Input(), call.Subject);
                AcpUpdates.WriteContent(json, call.Preview, CodeFence.Around(string.Join('\n', notes)));
            },
            [
                new("allow", "Allow once", "allow_once", new Answer(true)),
                .. call.Suggested is []
                    ? []
                    : (Option[])
                        [
                            new(
                                "always",
                                $"Allow {string.Join(", ", call.Suggested)} for this session",
                                "allow_always",
                                new Answer(true) { Rules = call.Suggested }
                            ),
                        ],
                new("reject", "Refuse", "reject_once", new Answer(false)),
            ]
        );
    }

    private void Choose(Asked asked, Action<Utf8JsonWriter> writeCall, Option[] options)
    {
        if (asked.Request is not AgentEvent.ApprovalNeeded)
        {
            updates.Send("tool_call", writeCall);
        }

        peer.Ask(
            asked.Id,
            "session/request_permission",
            json =>
            {
                json.WriteString("sessionId", session.Id);
                WriteMark(json, asked);
                json.Objects("options", options, option =>
                    json.Members(("optionId", option.Id), ("name", option.Name), ("kind", option.Kind))
                );
                using var call = json.Object("toolCall");
                writeCall(json);
            },
            result =>
            {
                var (outcome, typed) = (
                    result.Json.Member("outcome"),
                    result.Json.Member("_meta").Member("keel").Text("answer")
                );
                var chosen = Array
                    .Find(options, option =>
                        outcome.Text("outcome") == "selected" && option.Id == outcome.Text("optionId")
                    )
                    ?.Answer;
                session.Respond(asked.Id, request => chosen is null ? new Answer(false)
                    : typed is null ? chosen
                    : chosen with { Allows = chosen.Allows || request is AgentEvent.Question, Text = typed });
            }
        );
    }

    private void Fill(Asked asked, AgentEvent.Question question) =>
        peer.Ask(
            asked.Id,
            "elicitation/create",
            json =>
            {
                json.WriteString("sessionId", session.Id);
                json.WriteString("mode", "form");
                json.WriteString("message", question.Text);
                using var schema = json.Object("requestedSchema");
                json.WriteString("type", "object");
                using var properties = json.Object("properties");
                if (question.Choices.Count > 0)
                {
                    using var choice = json.Object("choice");
                    json.WriteString("type", "string");
                    json.WriteString("title", "Choose one");
                    json.StringArray("enum", question.Choices);
                }

                json.Strings(
                    "text",
                    ("type", "string"),
                    ("title", question.Choices.Count > 0 ? "Or something else" : "Your answer")
                );
            },
            result =>
            {
                var content = result.Json.Text("action") == "accept" ? result.Json.Member("content") : default;
                var text = content.Text("text") is { Length: > 0 } typed ? typed : content.Text("choice");
                session.Respond(asked.Id, _ => new Answer(text is not null, text));
            }
        );

    private sealed record Option(string Id, string Name, string Kind, Answer Answer);
}
