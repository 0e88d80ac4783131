using System.Text.Json;
using Keel.Agent;
using Keel.Platform.Documents;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>Puts a server's form to the user, a field at a time.</summary>
internal static class McpForms
{
    private const int MaxFields = 20;
    private const string Skip = "(leave empty)";

    public static async ValueTask<ElicitResult> AnswerAsync(
        string server,
        ElicitRequestParams? request,
        User user,
        bool acceptsDefaults,
        CancellationToken cancel
    )
    {
        var isAccepted =
            request?.RequestedSchema is { Properties.Count: <= MaxFields }
            && (
                user.IsPresent
                    ? await user.AskAsync(
                        new AgentEvent.Question(
                            $"The MCP server {server} asks: {request.Message}",
                            ["Answer it", "Decline"]
                        ),
                        cancel
                    ) == "Answer it"
                    : acceptsDefaults
            );
        if (!isAccepted)
        {
            return new ElicitResult { Action = "decline" };
        }

        Dictionary<string, JsonElement> answers = [];
        var form = JsonSerializer
            .SerializeToElement(request, McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(ElicitRequestParams)))
            .Member("requestedSchema")
            .Member("properties");
        foreach (var (name, field) in form.EnumerateObject().Select(member => (member.Name, member.Value)))
        {
            var (type, usual) = (field.Text("type"), field.Member("default"));
            var choices = (
                type == "boolean"
                    ? ["true", "false"]
                    : field
                        .Items("enum")
                        .Concat(field.Items("oneOf").Select(option => option.Member("const")))
                        .Select(option => option.ToString())
            )
                .Prepend(usual.IsPresent() ? (type == "string" ? usual.ToString() : usual.GetRawText()) : Skip)
                .Distinct()
                .ToList();
            var said = user.IsPresent
                ? await user.AskAsync(
                    new AgentEvent.Question(field.Text("description") ?? field.Text("title") ?? name, choices),
                    cancel
                )
                : choices[0];
            if (said != Skip)
            {
                answers[name] = Typed(said, type);
            }
        }

        return new ElicitResult { Action = "accept", Content = answers };
    }

    private static JsonElement Typed(string text, string? type)
    {
        try
        {
            if (type != "string")
            {
                return JsonElement.Parse(text);
            }
        }
        catch (JsonException)
        {
            // The server will say what it makes of it.
        }

        return JsonElement.Parse(JsonWriting.Quote(text));
    }
}
