using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Live;
using Microsoft.Extensions.AI;

namespace Keel.Remote.Acp;

/// <summary>
/// Builds and sends one session's <c>session/update</c> notifications. Editors render text as Markdown, so whatever
/// is not the model's own words is put in a code fence.
/// </summary>
/// <param name="folder">The folder that relative paths in tool calls are resolved against.</param>
internal sealed class AcpUpdates(string sessionId, string folder)
{
    /// <summary>The ids of the calls that the editor has been shown, and that have not ended.</summary>
    private readonly HashSet<string> _unfinishedCallIds = [];

    /// <summary>Returns what to show inside a call: the changed files, and then a note.</summary>
    public static List<CallContent> DescribeContent(Preview? changes, string? markdown)
    {
        List<CallContent> content = [];
        foreach (var file in changes?.Files ?? [])
        {
            content.Add(CallContent.Diff(file.Path, file.Before, file.After ?? ""));
        }

        if (!string.IsNullOrEmpty(markdown))
        {
            content.Add(CallContent.Markdown(markdown));
        }

        return content;
    }

    public void Send(SessionUpdate update) =>
        RpcPeer.Notify("session/update", new SessionUpdateParams(sessionId, update));

    /// <summary>
    /// Sends a notice from Keel as an ordinary message, because not every editor supports the protocol's notices.
    /// </summary>
    public void SendNotice(string text)
    {
        var fenced = CodeFence.Around($"Keel: {text}");
        Send(MessageChunk.FromAgent($"\n\n{fenced}\n"));
    }

    public void SendPlan(IReadOnlyList<Todo> plan)
    {
        // The protocol requires a priority, which Keel's steps do not have.
        var entries = plan.Select(step => new PlanEntry(step.Content, Priority: "medium", step.Status));
        Send(new PlanUpdate([.. entries]));
    }

    /// <param name="status">One of <see cref="ToolCallStatus"/>.</param>
    public void SendCall(
        FunctionCallContent call,
        string subject,
        string status,
        string? output = null,
        Preview? changes = null
    ) => SendCall(DescribeCall(call, subject), status, output, changes);

    /// <summary>Sends an entry of a stored session as the same kind of update that it had when it was live.</summary>
    public void Replay(TranscriptEntry entry)
    {
        var text = entry.Typed ?? entry.Text ?? "";
        switch (entry.Kind)
        {
            case "tool":
                ReplayCall(entry);
                break;
            case "user":
                Send(MessageChunk.FromUser(text));
                break;
            case "assistant":
                Send(MessageChunk.FromAgent(text));
                break;
            case "compaction":
                // The summary is skipped, because the original messages are replayed.
                break;
            default:
                Send(MessageChunk.Thought(text));
                break;
        }
    }

    public ToolCall DescribeCall(FunctionCallContent call, string subject) =>
        DescribeCall(call.CallId, call.Name, call.Input(), subject);

    private static string KindName(ToolKind kind) =>
        kind switch
        {
            ToolKind.Read => "read",
            ToolKind.Edit => "edit",
            ToolKind.Search => "search",
            ToolKind.Execute => "execute",
            ToolKind.Fetch => "fetch",
            ToolKind.Think => "think",
            ToolKind.SwitchMode => "switch_mode",
            _ => "other",
        };

    private ToolCall DescribeCall(string id, string tool, JsonElement input, string subject)
    {
        List<FileLocation> locations = [];
        if (input.Text("file_path") is { } path)
        {
            locations.Add(new FileLocation(Path.Combine(folder, path)));
        }

        return new ToolCall(id)
        {
            // A shell command is clear without the tool's name before it.
            Title = tool == ToolCatalog.Bash.Name ? subject : $"{tool} {subject}".TrimEnd(),
            Kind = KindName(ToolCatalog.Get(tool).Kind),
            RawInput = input.IsPresent() ? input : JsonElement.Parse("{}"),
            Locations = locations,
        };
    }

    private void ReplayCall(TranscriptEntry entry)
    {
        var id = entry.Call.Text("id") ?? "";
        var tool = entry.Call.Text("name") ?? "";
        var input = entry.Call.Member("input");
        var call = DescribeCall(id, tool, input, ToolCallDisplay.GuessSubject(input));
        var status = entry.HasFailed ? ToolCallStatus.Failed : ToolCallStatus.Completed;
        SendCall(call, status, entry.Text, changes: null);
    }

    private void SendCall(ToolCall call, string status, string? output, Preview? changes)
    {
        var isShown = _unfinishedCallIds.Contains(call.ToolCallId);
        if (status is ToolCallStatus.Completed or ToolCallStatus.Failed)
        {
            _unfinishedCallIds.Remove(call.ToolCallId);
        }
        else
        {
            _unfinishedCallIds.Add(call.ToolCallId);
        }

        // Without content, the editor keeps what it already shows.
        List<CallContent>? content = null;
        if (output is not null || changes is not null)
        {
            var fenced = string.IsNullOrEmpty(output) ? null : CodeFence.Around(ToolCallDisplay.ClipOutput(output));
            content = DescribeContent(changes, fenced);
        }

        var updateKind = isShown ? ToolCall.Change : ToolCall.Announcement;
        Send(call with { UpdateKind = updateKind, Status = status, Content = content });
    }
}
