using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>A local server whose chat template does not know tools passes a call on as text.</summary>
internal static partial class TextCalls
{
    /// <summary>Only a reply that is nothing but one call of an offered tool counts, so an example in prose is never run.</summary>
    public static ModelReply Recover(ModelReply reply, ChatOptions options, bool isAllowed, Action<string> warn)
    {
        if (
            options.Tools is not { Count: > 0 } tools
            || reply.Finish != ChatFinishReason.Stop
            || reply.Calls.Any()
            || reply.Message.Text.Trim() is not (['{' or '<' or '`', ..] and var text)
        )
        {
            return reply;
        }

        var (name, arguments) = Parse(
            Wrapper().Match(text) is { Success: true } wrapped ? wrapped.Groups["call"].Value : text
        );
        if (
            isAllowed
            && tools.FirstOrDefault(tool => tool.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
        )
        {
            reply.Message.Contents =
            [
                .. reply.Message.Contents.Where(content => content is not TextContent),
                ToolCalls.Create(null, known.Name, arguments),
            ];
        }
        else if (name is not null || text.StartsWith("<tool_call>"))
        {
            warn(
                $"{reply.Message.AuthorName} wrote a tool call as text, which was not run. Check the server's chat template and context size; 'keel doctor models' tests them."
            );
        }

        return reply;
    }

    private static (string? Name, string Arguments) Parse(string text)
    {
        if (Function().Match(text) is { Success: true } function)
        {
            var values = function
                .Groups["key"]
                .Captures.Zip(function.Groups["value"].Captures, (key, value) => (key.Value, (string?)value.Value));
            return (function.Groups["name"].Value, JsonWriting.ToText(json => json.Strings(null, [.. values])));
        }

        try
        {
            var call = JsonElement.Parse(text);
            var arguments = call.Member(call.Member("arguments").IsPresent() ? "arguments" : "parameters");
            return (arguments.IsPresent() ? call.Text("name") : null, arguments.ToString());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return (null, "");
        }
    }

    [GeneratedRegex(@"\A(?:```(?:json)?(?<call>.*)```|<tool_call>(?<call>.*)</tool_call>)\z", RegexOptions.Singleline)]
    private static partial Regex Wrapper();

    [GeneratedRegex(
        @"\A\s*<function=(?<name>[\w-]+)>(?>\s*<parameter=(?<key>[\w-]+)>\n?(?<value>.*?)\n?</parameter>)*\s*</function>\s*\z",
        RegexOptions.Singleline
    )]
    private static partial Regex Function();
}
