using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

internal sealed class OllamaApi : Api
{
    public override string Name => "ollama";

    public override bool Serves(HttpRequest request) => request.Path == "/api/chat";

    public override void Check(Request request, IHeaderDictionary headers)
    {
        var body = Shape(request.Body, "model messages stream options truncate? shift? think? tools?");
        Require((int)Shape(body["options"], "num_ctx num_predict?")["num_ctx"]! > 0, "the context size must be set");
        foreach (
            var function in Items(body["tools"])
                .Select(tool => Shape(Shape(tool, "type function")["function"], "name description parameters"))
        )
        {
            AddTool(request, function["name"], function["parameters"]);
        }

        Queue<string> open = [];
        foreach (var message in Items(body["messages"]))
        {
            var (role, content) = ((string)message["role"]!, (string)message["content"]!);
            Shape(
                message,
                role switch
                {
                    "assistant" => "role content thinking? tool_calls?",
                    "tool" => "role content tool_name tool_call_id? images?",
                    _ => "role content images?",
                }
            );
            Require(
                role == "tool"
                    ? open.TryDequeue(out var name) && name == (string?)message["tool_name"]
                    : open.Count == 0,
                "results must follow their calls, in order"
            );
            request.System = role == "system" ? content : request.System;
            request.UserTexts.AddRange(role == "user" ? [content] : []);
            request.Results.AddRange(role == "tool" ? [new Result(content, null)] : []);
            request.Images.AddRange(Items(message["images"]).Select(image => (string)image!));
            foreach (
                var function in Items(message["tool_calls"])
                    .Select(call => Shape(Shape(call, "id? function")["function"], "name arguments"))
            )
            {
                Require(function["arguments"] is JsonObject, "arguments must be an object");
                open.Enqueue(ToolName(function["name"]));
            }
        }

        Require(open.Count == 0, "a call has no result");
    }

    public override IEnumerable<string> Reply(Step step) =>
        [
            Line(new { role = "assistant", content = "" }),
            .. Pieces(step.Reasoning)
                .Select(thinking =>
                    Line(
                        new
                        {
                            role = "assistant",
                            content = "",
                            thinking,
                        }
                    )
                ),
            .. Pieces(step.Text).Select(content => Line(new { role = "assistant", content })),
            .. step.Calls.Select(call =>
                Line(
                    new
                    {
                        role = "assistant",
                        content = "",
                        tool_calls = new[]
                        {
                            new { function = new { name = call.Name, arguments = JsonNode.Parse(call.Arguments) } },
                        },
                    }
                )
            ),
            $"{Json(new { done = true, done_reason = step.HitsOutputLimit ? "length" : "stop", prompt_eval_count = 100, eval_count = 10 })}\n",
        ];

    private static string Line(object message) => $"{Json(new { message, done = false })}\n";
}
