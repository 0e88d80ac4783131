using System.Text.Json;
using Keel.Agent;
using Keel.Platform.Documents;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>
/// Answers a server's request for a form (an elicitation), by asking the user for one field at a time.
/// </summary>
/// <param name="acceptsDefaults">Whether a form is filled with its defaults when no user is present.</param>
internal sealed class McpForms(string serverName, User user, bool acceptsDefaults)
{
    /// <summary>Each field is a separate question, so a form with more fields than this is declined.</summary>
    private const int MaxFields = 20;

    private const string Accept = "Answer it";
    private const string LeaveEmpty = "(leave empty)";

    public async ValueTask<ElicitResult> AnswerAsync(ElicitRequestParams? request, CancellationToken cancel)
    {
        if (
            request?.RequestedSchema is not { Properties.Count: <= MaxFields }
            || !await IsAcceptedAsync(request, cancel)
        )
        {
            return new ElicitResult { Action = "decline" };
        }

        Dictionary<string, JsonElement> answers = [];
        foreach (var field in FieldsOf(request))
        {
            var answer = await AskAsync(field.Name, field.Value, cancel);
            if (answer != LeaveEmpty)
            {
                answers[field.Name] = ToJson(answer, field.Value.Text("type"));
            }
        }

        return new ElicitResult { Action = "accept", Content = answers };
    }

    /// <summary>
    /// Returns the form's fields as JSON. The SDK has a separate class for each type of field, and JSON lets one piece
    /// of code read them all.
    /// </summary>
    private static JsonElement.ObjectEnumerator FieldsOf(ElicitRequestParams request)
    {
        var typeInfo = McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(ElicitRequestParams));
        var json = JsonSerializer.SerializeToElement(request, typeInfo);
        return json.Member("requestedSchema").Member("properties").EnumerateObject();
    }

    private static string DefaultAnswer(JsonElement field)
    {
        var value = field.Member("default");
        if (!value.IsPresent())
        {
            return LeaveEmpty;
        }

        return field.Text("type") == "string" ? value.ToString() : value.GetRawText();
    }

    private static IEnumerable<string> ListedValues(JsonElement field)
    {
        if (field.Text("type") == "boolean")
        {
            return ["true", "false"];
        }

        var titledValues = field.Items("oneOf").Select(option => option.Member("const"));
        return field.Items("enum").Concat(titledValues).Select(value => value.ToString());
    }

    private static JsonElement ToJson(string answer, string? type)
    {
        if (type != "string")
        {
            try
            {
                return JsonElement.Parse(answer);
            }
            catch (JsonException)
            {
                // The answer is not valid JSON, so it is sent as a string and left for the server to validate.
            }
        }

        return JsonElement.Parse(JsonWriting.Quote(answer));
    }

    private async Task<bool> IsAcceptedAsync(ElicitRequestParams request, CancellationToken cancel)
    {
        if (!user.IsPresent)
        {
            return acceptsDefaults;
        }

        var text = $"The MCP server {serverName} asks: {request.Message}";
        var answer = await user.AskAsync(new AgentEvent.Question(text, [Accept, "Decline"]), cancel);
        return answer == Accept;
    }

    private async Task<string> AskAsync(string name, JsonElement field, CancellationToken cancel)
    {
        var defaultAnswer = DefaultAnswer(field);
        if (!user.IsPresent)
        {
            return defaultAnswer;
        }

        var text = field.Text("description") ?? field.Text("title") ?? name;
        var choices = ListedValues(field).Prepend(defaultAnswer).Distinct().ToList();
        return await user.AskAsync(new AgentEvent.Question(text, choices), cancel);
    }
}
