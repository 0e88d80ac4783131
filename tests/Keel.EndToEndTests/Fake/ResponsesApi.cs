using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

internal sealed class ResponsesApi : Api
{
    public override string Name => "responses";

    public override bool Serves(HttpRequest request) => request.Path.Value is "/v1/responses" or "/openai/v1/responses";

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = Shape(
            request.Body,
            "model input stream store include instructions? tools? prompt_cache_key? max_output_tokens? reasoning? text?"
        );
        Require(
            !(bool)body["store"]! && (string?)body["include"]![0] == "reasoning.encrypted_content",
            "this server stores nothing"
        );
        Require(
            (int?)body["max_output_tokens"] is not < 16 && ((string?)body["prompt_cache_key"])?.Length is not > 64,
            "a value is out of range"
        );
        RequireOneOf(body["reasoning"]?["effort"], "none minimal low medium high xhigh max");
        request.System = (string?)body["instructions"] ?? "";
        foreach (var tool in Items(body["tools"]))
        {
            Require(
                !(bool)Shape(tool, "type name description? parameters strict")["strict"]!,
                "a strict schema must require every property"
            );
            AddTool(request, tool["name"], tool["parameters"]);
        }

        HashSet<string> open = [];
        var items = Items(body["input"]).ToList();
        foreach (var (index, item) in items.Index())
        {
            switch ((string?)item["type"])
            {
                case "message":
                    var isUser = (string?)item["role"] == "user";
                    (isUser ? request.UserTexts : []).Add(
                        (string)Shape(item, isUser ? "type role content" : "type role content phase?")["content"]!
                    );
                    break;
                case "reasoning":
                    Verify(request, Shape(item, "type summary encrypted_content id?")["encrypted_content"]);
                    Require(
                        items.ElementAtOrDefault(index + 1) is { } next && (string?)next["role"] != "user",
                        "reasoning was provided without its required following item"
                    );
                    break;
                case "function_call":
                    Require(
                        (string)Shape(item, "type call_id name arguments")["call_id"]! is { Length: > 0 and <= 64 } id
                            && open.Add(id),
                        "bad call_id"
                    );
                    Require(
                        JsonNode.Parse((string)item["arguments"]!) is JsonObject,
                        $"bad arguments for {ToolName(item["name"])}"
                    );
                    break;
                default:
                    RequireOneOf(Shape(item, "type call_id output")["type"], "function_call_output");
                    Require(open.Remove((string)item["call_id"]!), "no tool call found for function call output");
                    var parts = item["output"] as JsonArray;
                    request.Results.Add(new Result((string)(parts?[0]!["text"] ?? item["output"])!, null));
                    (parts ?? [])
                        .Skip(1)
                        .ToList()
                        .ForEach(part => AddImage(request, (string)Shape(part, "type image_url")["image_url"]!));
                    break;
            }
        }

        Require(open.Count == 0, "no tool output found for function call");
    }

    public override IEnumerable<string> Reply(Step step)
    {
        yield return Typed(
            "response.created",
            new
            {
                response = new
                {
                    id = NewId("resp"),
                    status = "in_progress",
                    error = (object?)null,
                },
            }
        );
        if (step.Reasoning is { } text)
        {
            yield return Item(
                "reasoning_summary_text",
                text,
                new
                {
                    type = "reasoning",
                    id = NewId("rs"),
                    summary = new[] { new { type = "summary_text", text } },
                    encrypted_content = Sign(text),
                }
            );
        }

        if (step.Text is not null)
        {
            var phase = step.Calls.Length > 0 ? "commentary" : "final_answer";
            yield return Item(
                "output_text",
                step.Text,
                new
                {
                    type = "message",
                    id = NewId("msg"),
                    phase,
                    content = new[] { new { type = "output_text", text = step.Text } },
                }
            );
        }

        foreach (var call in step.Calls)
        {
            yield return Item(
                "function_call_arguments",
                call.Arguments,
                new
                {
                    type = "function_call",
                    id = NewId("fc"),
                    call_id = NewId("call"),
                    name = call.Name,
                    arguments = call.Arguments,
                }
            );
        }

        var usage = new
        {
            input_tokens = 100,
            input_tokens_details = new { cached_tokens = 40 },
            output_tokens = 10,
        };
        yield return step.HitsOutputLimit
            ? Typed(
                "response.incomplete",
                new { response = new { usage, incomplete_details = new { reason = "max_output_tokens" } } }
            )
            : Typed("response.completed", new { response = new { usage } });
    }

    private static string Item(string stream, string text, object item) =>
        Typed("response.output_item.added", new { item })
        + string.Concat(Pieces(text).Select(delta => Typed($"response.{stream}.delta", new { delta })))
        + Typed("response.output_item.done", new { item });
}
