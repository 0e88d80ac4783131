using System.Text.Json;
using Keel.Agent.Hooks;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Settings.Hooks;

namespace Keel.Agent.Tools;

/// <summary>Runs the hooks that follow a tool call, and adds their output to the call's reply.</summary>
internal sealed class PostToolHooks(HookRunner hooks)
{
    public async Task<ToolReply> ApplyAsync(
        JudgedCall judged,
        ToolReply reply,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        var answer = HookAnswer.Silence;
        try
        {
            answer = await FireAsync(judged, reply, alreadyFiredFor: null, report, cancel);

            var equivalents = reply.IsError ? [] : judged.Equivalents();
            foreach (var equivalent in equivalents)
            {
                // A hook that sees only an equivalent Bash or Edit call cannot replace the real call's output.
                var other = await FireAsync(equivalent, reply, alreadyFiredFor: judged.Call.Name, report, cancel);
                answer = answer.CombineWith(other with { UpdatedOutput = null });
            }
        }
        catch (Exception error) when (error is OperationCanceledException or TimeoutException)
        {
            // The call has run, so its result must still be given.
        }

        var output = answer.UpdatedOutput ?? reply.Text;
        var objection = answer.BlockReason is null ? null : $"A hook says: {answer.BlockReason}";
        return reply with { Text = ReplyText.JoinLines([output, objection, .. judged.Context, .. answer.Context]) };
    }

    /// <summary>Writes the hook's input, in the shape that hooks written for Claude Code expect.</summary>
    private static void WriteOutcome(Utf8JsonWriter json, JudgedCall judged, ToolReply reply)
    {
        judged.WriteMembers(json);
        if (reply.IsError)
        {
            json.WriteString("error", reply.Text);
            json.WriteBoolean("is_interrupt", false);
            return;
        }

        using var response = json.Object("tool_response");
        if (judged.Plan.Effect is Effect.Run)
        {
            json.WriteString("stdout", reply.Text);
            json.WriteString("stderr", "");
            json.WriteBoolean("interrupted", false);
            return;
        }

        json.Optional("filePath", judged.Path);
        if (judged.Call.Name == ToolCatalog.Edit.Name)
        {
            var input = ToolInput.From(judged.Call);
            json.Optional("oldString", input.ScalarText("old_string"));
            json.Optional("newString", input.ScalarText("new_string"));
        }

        json.WriteString("output", reply.Text);
    }

    /// <param name="alreadyFiredFor">The name of a tool whose hooks have already run for this call.</param>
    private Task<HookAnswer> FireAsync(
        JudgedCall judged,
        ToolReply reply,
        string? alreadyFiredFor,
        Func<AgentEvent, ValueTask> report,
        CancellationToken cancel
    )
    {
        var hookEvent = reply.IsError ? HookEvent.PostToolUseFailure : HookEvent.PostToolUse;
        return hooks.FireAsync(
            hookEvent,
            judged.Call.Name,
            json => WriteOutcome(json, judged, reply),
            report,
            cancel,
            judged.Plan.Effect,
            alreadyFiredFor
        );
    }
}
