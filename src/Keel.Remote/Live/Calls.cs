using System.Text.Json;
using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Live;

/// <summary>How every surface shows a tool call.</summary>
internal static class Calls
{
    private const int MaxOutputLength = 16_000;
    private static readonly string[] Subjects =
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

    public static JsonElement Input(this FunctionCallContent call) =>
        JsonElement.Parse(
            call.Exception is null ? call.ArgumentsText() : "{}",
            new JsonDocumentOptions { MaxDepth = 256 }
        );

    public static string SubjectOf(JsonElement input) =>
        Subjects.Select(name => input.Text(name)).FirstOrDefault(text => text is not null) ?? "";

    public static string Subject(this AgentEvent.ToolFinished end) => end.Plan?.Subject ?? SubjectOf(end.Call.Input());

    public static IEnumerable<string> Findings(this AgentEvent.ApprovalNeeded call) =>
        (call.Preview?.Findings ?? []).Select(finding => finding.Text);

    /// <summary>Its head and its tail, since a command's verdict comes last.</summary>
    public static string Clip(string output) =>
        output.Length <= MaxOutputLength
            ? output
            : $"{SafeText.Slice(output, 0, (MaxOutputLength / 2) - 3)}\n…\n{SafeText.Slice(output, output.Length - (MaxOutputLength / 2), MaxOutputLength)}";
}
