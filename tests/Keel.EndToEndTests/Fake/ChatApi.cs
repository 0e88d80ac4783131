using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

/// <summary>OpenAI's checks, with the reasoning field that DeepSeek and local servers add and the cache markers that gateways take.</summary>
internal sealed class ChatApi : Api
{
    public override string Name => "chat-completions";

    public override bool Serves(HttpRequest request) => request.Path == "/v1/chat/completions";

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = Shape(
            request.Body,
            "model messages stream stream_options? tools? max_tokens? max_completion_tokens? reasoning_effort? verbosity? thinking?"
        );
        Require(
            body["max_tokens"] is null || !((string)body["model"]!).StartsWith("gpt-5"),
            "unsupported parameter: max_tokens"
        );
        foreach (
            var function in Items(body["tools"])
                .Select(tool => Shape(Shape(tool, "type function")["function"], "name description? parameters"))
        )
        {
            AddTool(request, function["name"], function["parameters"]);
        }

        HashSet<string> open = [];
        foreach (var message in Items(body["messages"]))
        {
            var role = (string)message["role"]!;
            Require(
                open.Count == 0 || role == "tool",
                "an assistant message with tool_calls must be followed by tool messages responding to each"
            );
            switch (role)
            {
                case "system":
                    request.System = Content(request, Shape(message, "role content"));
                    break;
                case "user":
                    request.UserTexts.Add(Content(request, Shape(message, "role content")));
                    break;
                case "tool":
                    Require(
                        open.Remove((string)Shape(message, "role tool_call_id content")["tool_call_id"]!),
                        "a tool message must answer a preceding call"
                    );
                    request.Results.Add(new Result(Content(request, message), null));
                    break;
                default:
                    CheckAssistant(request, message, open);
                    break;
            }
        }

        Require(open.Count == 0, "a tool call has no response");
    }

    public override IEnumerable<string> Reply(Step step)
    {
        Issued[step.Reasoning ?? ""] = "";
        yield return Chunk(new { role = "assistant", content = "" });
        yield return string.Concat(
            Pieces(step.Reasoning)
                .Select(piece => Chunk(new { reasoning_content = piece }))
                .Concat(Pieces(step.Text).Select(content => Chunk(new { content })))
        );
        foreach (var (index, call) in step.Calls.Index())
        {
            yield return Chunk(
                new
                {
                    tool_calls = new[]
                    {
                        new
                        {
                            index,
                            id = NewId("call"),
                            type = "function",
                            function = new { name = call.Name, arguments = "" },
                        },
                    },
                }
            )
                + string.Concat(
                    Pieces(call.Arguments)
                        .Select(arguments =>
                            Chunk(new { tool_calls = new[] { new { index, function = new { arguments } } } })
                        )
                );
        }

        yield return Chunk(
            new { },
            step.HitsOutputLimit ? "length"
                : step.Calls.Length > 0 ? "tool_calls"
                : "stop"
        )
            + Event(
                new
                {
                    choices = Array.Empty<object>(),
                    usage = new
                    {
                        prompt_tokens = 100,
                        completion_tokens = 10,
                        prompt_tokens_details = new { cached_tokens = 40 },
                    },
                }
            )
            + "data: [DONE]\n\n";
    }

    private static string Chunk(object delta, string? finish = null) =>
        Event(
            new
            {
                choices = new[]
                {
                    new
                    {
                        index = 0,
                        delta,
                        finish_reason = finish,
                    },
                },
                usage = (object?)null,
            }
        );

    private void CheckAssistant(Request request, JsonNode message, HashSet<string> open)
    {
        RequireOneOf(
            Shape(message, "role content? reasoning_content? reasoning_details? tool_calls?")["role"],
            "assistant"
        );
        Require(
            message["content"] is not null || message["tool_calls"] is not null,
            "an assistant message needs content or tool_calls"
        );
        if (message["reasoning_content"] is { } reasoning && ((string)reasoning!).Length > 1)
        {
            Verify(request, reasoning);
        }

        foreach (var call in Items(message["tool_calls"]))
        {
            var function = Shape(Shape(call, "id type function extra_content?")["function"], "name arguments");
            Require(
                (string)call["id"]! is { Length: > 0 and <= 40 } id
                    && open.Add(id)
                    && JsonNode.Parse((string)function["arguments"]!) is JsonObject,
                "bad call id or arguments"
            );
            ToolName(function["name"]);
        }
    }

    private static string Content(Request request, JsonNode message)
    {
        if (message["content"] is not JsonArray parts)
        {
            return (string)message["content"]!;
        }

        foreach (var image in parts.Where(part => (string?)part!["type"] == "image_url"))
        {
            Require((string?)message["role"] == "user", "image URLs are only allowed for messages with role 'user'");
            AddImage(request, (string)Shape(image, "type image_url")["image_url"]!["url"]!);
        }

        return string.Concat(parts.Select(part => (string?)part!["text"]));
    }
}
