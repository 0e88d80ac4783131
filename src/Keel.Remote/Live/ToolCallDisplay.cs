using System.Text.Json;
using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Live;

/// <summary>The parts of a tool call that every remote surface shows: its input, subject and output.</summary>
internal static class ToolCallDisplay
{
    /// <summary>
    /// Tool arguments may be nested 64 levels deep, and an event that contains them adds more levels. This limit leaves
    /// ample room for both.
    /// </summary>
    public const int MaxJsonDepth = 256;

    /// <summary>Keeps events small. Only what clients see is cut, not what the model gets.</summary>
    private const int MaxOutputLength = 16_000;

    private const string Ellipsis = "\n…\n";

    /// <summary>The names of the arguments that can serve as a call's subject, in order of preference.</summary>
    private static readonly string[] SubjectArguments =
    [
        "command",
        "file_path",
        "pattern",
        "path",
        "url",
        "query",
        "description",
        "question",
    ];

    /// <summary>The call's arguments as one object, which is empty if the model sent invalid JSON.</summary>
    public static JsonElement Input(this FunctionCallContent call)
    {
        var arguments = call.Exception is null ? call.ArgumentsText() : "{}";
        return JsonElement.Parse(arguments, new JsonDocumentOptions { MaxDepth = MaxJsonDepth });
    }

    /// <summary>Says what a call is about from its arguments alone, for a call that no tool has described.</summary>
    public static string GuessSubject(JsonElement input)
    {
        foreach (var name in SubjectArguments)
        {
            if (input.Text(name) is { } text)
            {
                return text;
            }
        }

        return "";
    }

    public static string Subject(this AgentEvent.ToolFinished finished) =>
        finished.Plan?.Subject ?? GuessSubject(finished.Call.Input());

    /// <summary>The security findings that the call's edit would introduce.</summary>
    public static IReadOnlyList<string> Findings(this AgentEvent.ApprovalNeeded approval)
    {
        if (approval.Preview is null)
        {
            return [];
        }

        return [.. approval.Preview.Findings.Select(finding => finding.Text)];
    }

    /// <summary>
    /// Cuts the middle out of a long output. The end is kept because that is where a command reports success or
    /// failure.
    /// </summary>
    public static string ClipOutput(string output)
    {
        if (output.Length <= MaxOutputLength)
        {
            return output;
        }

        const int Half = MaxOutputLength / 2;
        var head = SafeText.Slice(output, 0, Half - Ellipsis.Length);
        var tail = SafeText.Slice(output, output.Length - Half, MaxOutputLength);
        return $"{head}{Ellipsis}{tail}";
    }
}
