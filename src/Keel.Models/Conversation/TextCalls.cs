using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>
/// Recovers a tool call that arrived as text, which happens on a local server whose chat template does not support
/// tools. Only a reply that is nothing but one call of an offered tool counts, so an example in prose is never run.
/// </summary>
internal static partial class TextCalls
{
    /// <summary>If the text of a reply is a tool call written out, replaces that text with a real call.</summary>
    /// <param name="isAllowed">Whether such a call may run. If not, the user only gets a warning.</param>
    public static void Recover(ModelReply reply, ChatOptions options, bool isAllowed, Action<string> warn)
    {
        if (options.Tools is not { Count: > 0 } tools || reply.Finish != ChatFinishReason.Stop || reply.Calls.Any())
        {
            return;
        }

        var text = reply.Message.Text.Trim();
        if (!StartsLikeCall(text))
        {
            return;
        }

        var call = Parse(Unwrap(text));
        if (isAllowed && call is not null && FindTool(tools, call.Name) is { } tool)
        {
            var otherContents = reply.Message.Contents.Where(content => content is not TextContent);
            reply.Message.Contents = [.. otherContents, ToolCalls.Create(id: null, tool.Name, call.Arguments)];
            return;
        }

        if (call is not null || text.StartsWith("<tool_call>"))
        {
            warn(
                $"{reply.Message.AuthorName} wrote a tool call as text, which was not run. "
                    + "Check the server's chat template and context size; 'keel doctor models' tests them."
            );
        }
    }

    /// <summary>Rules out ordinary prose before any regular expression runs.</summary>
    private static bool StartsLikeCall(string text) => text.Length > 0 && text[0] is '{' or '<' or '`';

    private static AITool? FindTool(IList<AITool> tools, string name) =>
        tools.FirstOrDefault(tool => tool.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Unwrap(string text)
    {
        var wrapped = WrappedCall().Match(text);
        return wrapped.Success ? wrapped.Groups["call"].Value : text;
    }

    private static TextCall? Parse(string text) => ParseTags(text) ?? ParseJson(text);

    private static TextCall? ParseTags(string text)
    {
        var function = FunctionTag().Match(text);
        if (!function.Success)
        {
            return null;
        }

        var keys = function.Groups["key"].Captures;
        var values = function.Groups["value"].Captures;
        var parameters = new (string Key, string? Value)[keys.Count];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = (keys[i].Value, values[i].Value);
        }

        var arguments = JsonWriting.ToText(json => json.OptionalObject(name: null, parameters));
        return new TextCall(function.Groups["name"].Value, arguments);
    }

    /// <summary>Reads an object with a <c>name</c>, and with <c>arguments</c> or <c>parameters</c>.</summary>
    private static TextCall? ParseJson(string text)
    {
        try
        {
            var call = JsonElement.Parse(text);
            var arguments = call.Member("arguments").IsPresent() ? call.Member("arguments") : call.Member("parameters");
            if (!arguments.IsPresent() || call.Text("name") is not { } name)
            {
                return null;
            }

            return new TextCall(name, arguments.ToString());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Text that is not JSON is an ordinary reply.
            return null;
        }
    }

    /// <summary>Matches a text that is one code fence, or one <c>tool_call</c> element.</summary>
    [GeneratedRegex(@"\A(?:```(?:json)?(?<call>.*)```|<tool_call>(?<call>.*)</tool_call>)\z", RegexOptions.Singleline)]
    private static partial Regex WrappedCall();

    /// <summary>Matches a <c>function=NAME</c> element with a <c>parameter=KEY</c> element for each argument.</summary>
    [GeneratedRegex(
        @"\A\s*<function=(?<name>[\w-]+)>"
            + @"(?>\s*<parameter=(?<key>[\w-]+)>\n?(?<value>.*?)\n?</parameter>)*"
            + @"\s*</function>\s*\z",
        RegexOptions.Singleline
    )]
    private static partial Regex FunctionTag();

    /// <param name="Arguments">The arguments as JSON.</param>
    private sealed record TextCall(string Name, string Arguments);
}
