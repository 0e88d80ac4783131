using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

internal sealed class MessagesApi : Api
{
    public override string Name => "messages";

    public override bool Serves(HttpRequest request) => request.Path == "/v1/messages";

    public override string KeyHeader(HttpRequest request) => "x-api-key";

    public override void Check(Request request, IHeaderDictionary headers)
    {
        Require(headers["anthropic-version"] == "2023-06-01", "bad version");
        var body = Shape(request.Body, "model max_tokens messages stream system? tools? thinking? output_config?");
        Require(Regex.Count(request.Raw, "[,{]\"cache_control\":") <= 4, "at most 4 blocks may have cache_control");
        RequireOneOf(body["output_config"]?["effort"], "low medium high xhigh max");
        if (body["thinking"] is { } thinking)
        {
            Shape(thinking, (string?)thinking["type"] == "enabled" ? "type budget_tokens" : "type");
            Require(
                (int?)thinking["budget_tokens"] is not { } budget
                    || (budget >= 1024 && budget < (int)body["max_tokens"]!),
                "max_tokens must be greater than the budget"
            );
        }

        request.System = string.Concat(Items(body["system"]).Select(Text));
        Items(body["tools"])
            .ToList()
            .ForEach(tool =>
                AddTool(request, Shape(tool, "name description? input_schema")["name"], tool["input_schema"])
            );
        HashSet<string> open = [],
            seen = [];
        foreach (var (index, message) in Items(body["messages"]).Index())
        {
            var isUser = index % 2 == 0;
            Require(
                (string?)Shape(message, "role content")["role"] == (isUser ? "user" : "assistant"),
                "roles must alternate, starting with user"
            );
            foreach (var block in Items(message["content"]))
            {
                var type = (string)block["type"]!;
                Require(
                    !isUser || open.Count == 0 || type == "tool_result",
                    "tool_use ids were found without tool_result blocks immediately after"
                );
                CheckBlock(request, block, type, isUser, open, seen);
            }

            Require(!isUser || open.Count == 0, "a tool_use has no tool_result");
        }

        Require(body["messages"]!.AsArray().Count % 2 == 1, "the conversation must end with a user message");
    }

    public override IEnumerable<string> Reply(Step step)
    {
        List<(object Start, IEnumerable<object> Deltas)> blocks = [];
        if (step.Reasoning is { } reasoning)
        {
            blocks.Add(
                (
                    new
                    {
                        type = "thinking",
                        thinking = "",
                        signature = "",
                    },
                    [
                        .. Pieces(reasoning).Select(thinking => new { type = "thinking_delta", thinking }),
                        new { type = "signature_delta", signature = Sign(reasoning) },
                    ]
                )
            );
            blocks.Add((new { type = "redacted_thinking", data = Sign("") }, []));
        }

        if (step.Text is not null)
        {
            blocks.Add(
                (new { type = "text", text = "" }, Pieces(step.Text).Select(text => new { type = "text_delta", text }))
            );
        }

        blocks.AddRange(
            step.Calls.Select(call =>
                (
                    (object)
                        new
                        {
                            type = "tool_use",
                            id = NewId("toolu"),
                            name = call.Name,
                            input = new { },
                        },
                    Pieces(call.Arguments)
                        .Select(piece => (object)new { type = "input_json_delta", partial_json = piece })
                )
            )
        );
        yield return Typed(
            "message_start",
            new
            {
                message = new
                {
                    id = NewId("msg"),
                    usage = new
                    {
                        input_tokens = 60,
                        cache_read_input_tokens = 40,
                        output_tokens = 1,
                    },
                },
            }
        );
        yield return Typed("ping", new { });
        foreach (var (index, block) in blocks.Index())
        {
            yield return Typed("content_block_start", new { index, content_block = block.Start })
                + string.Concat(block.Deltas.Select(delta => Typed("content_block_delta", new { index, delta })))
                + Typed("content_block_stop", new { index });
        }

        var reason =
            step.HitsOutputLimit ? "max_tokens"
            : step.Calls.Length > 0 ? "tool_use"
            : "end_turn";
        yield return Typed(
            "message_delta",
            new { delta = new { stop_reason = reason }, usage = new { output_tokens = 10 } }
        ) + Typed("message_stop", new { });
    }

    private void CheckBlock(
        Request request,
        JsonNode block,
        string type,
        bool isUser,
        HashSet<string> open,
        HashSet<string> seen
    )
    {
        switch (type, isUser)
        {
            case ("text", _):
                (isUser ? request.UserTexts : []).Add(Text(block));
                break;
            case ("thinking", false):
                Verify(request, Shape(block, "type thinking signature")["signature"], (string)block["thinking"]!);
                break;
            case ("redacted_thinking", false):
                Verify(request, Shape(block, "type data")["data"]);
                break;
            case ("tool_use", false):
                var id = (string)Shape(block, "type id name input cache_control?")["id"]!;
                Require(
                    Regex.IsMatch(id, "^[a-zA-Z0-9_-]+$")
                        && seen.Add(id)
                        && open.Add(id)
                        && block["input"] is JsonObject,
                    "tool_use ids must be plain and unique"
                );
                ToolName(block["name"]);
                break;
            case ("tool_result", true):
                Require(
                    open.Remove(
                        (string)Shape(block, "type tool_use_id content is_error? cache_control?")["tool_use_id"]!
                    ),
                    "unexpected tool_use_id"
                );
                var parts = block["content"] as JsonArray;
                request.Results.Add(
                    new Result(
                        parts is null ? (string)block["content"]! : Text(parts[0]!),
                        (bool?)block["is_error"] ?? false
                    )
                );
                Require(request.Results[^1].Text.Length > 0, "content cannot be empty");
                foreach (
                    var source in (parts ?? [])
                        .Skip(1)
                        .Select(part => Shape(Shape(part, "type source")["source"], "type media_type data"))
                )
                {
                    AddImage(request, (string)source["media_type"]!, (string)source["data"]!);
                }

                break;
            default:
                throw new InvalidOperationException($"a {type} block is not allowed here");
        }
    }

    private static string Text(JsonNode block)
    {
        var text = (string)Shape(block, "type text cache_control?")["text"]!;
        Require(!string.IsNullOrWhiteSpace(text), "text content blocks must contain non-whitespace text");
        return text;
    }
}
