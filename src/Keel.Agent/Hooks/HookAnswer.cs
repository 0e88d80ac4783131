using System.Text;
using System.Text.Json;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Hooks;

namespace Keel.Agent.Hooks;

/// <summary>What one or more hooks said, by Claude Code's exit codes and JSON.</summary>
internal sealed record HookAnswer
{
    private const int MaxTextLength = 10_000;

    public static readonly HookAnswer Silence = new();

    /// <summary>The reason for an objection. After a tool has run, it only goes to the model.</summary>
    public string? Block { get; init; }

    /// <summary>Whether a tool call may run.</summary>
    public Verdict? Permission { get; init; }

    public JsonElement? UpdatedInput { get; init; }

    public string? UpdatedOutput { get; init; }

    /// <summary>For the model.</summary>
    public IReadOnlyList<string> Context { get; init; } = [];

    /// <summary>For the user.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Why the whole turn must end.</summary>
    public string? Stop { get; init; }

    public static HookAnswer Of(Hook hook, Captured run)
    {
        var (output, error) = (Text(run.Output), Clip(Text(run.Error)));
        var json = Parse(output);
        var answer = json is { } said ? Read(hook, said) : Silence;
        return run.ExitCode switch
        {
            null => Failure(hook, $"ran past its timeout of {hook.Limit.TotalSeconds:0.###} s"),
            2 when hook.Event is HookEvent.PermissionRequest => answer,
            2 => Objection(hook, error is "" ? "it gave no reason" : error).And(answer),
            _ when json is not null => answer,
            0
                when output is not ""
                    && hook.Event is HookEvent.UserPromptSubmit or HookEvent.SessionStart or HookEvent.PreCompact =>
                new HookAnswer { Context = [Clip(output)] },
            0 when output.StartsWith('{') => Failure(hook, "printed something that is not one JSON object"),
            0 => Silence,
            var code => Failure(
                hook,
                $"failed with exit code {code}{(error is "" ? "" : $" ({SafeText.OneLine(error, 300)})")}"
            ),
        };
    }

    /// <summary>A model's reply, which may have words or a code fence around its JSON.</summary>
    public static HookAnswer Of(Hook hook, string reply) =>
        (
            reply.IndexOf('{') is >= 0 and var start && reply.LastIndexOf('}') is var end && end > start
                ? Parse(reply[start..(end + 1)])
                : null
        ) switch
        {
            { } said when said.Flag("ok") || said.Text("decision") == "approve" => Silence,
            { } said when said.Member("ok").ValueKind == JsonValueKind.False || said.Text("decision") == "block" =>
                Objection(hook, Clip(said.Text("reason") ?? "it gave no reason")),
            _ => Failure(hook, "got no verdict from the model"),
        };

    public static HookAnswer Failure(Hook hook, string what) =>
        hook.BlocksOnFailure
            ? Objection(hook, $"it {what}")
            : new HookAnswer { Notices = [$"The {hook.Event} hook at {hook.Origin} {what}."] };

    /// <summary>Every objection stands, and of two rewrites the later.</summary>
    public HookAnswer And(HookAnswer other) =>
        new()
        {
            Block = Block is null || other.Block is null ? Block ?? other.Block : $"{Block}\n{other.Block}",
            Permission =
                Permission is { } own && other.Permission is { } theirs
                    ? Verdict.Stricter(own, theirs)
                    : Permission ?? other.Permission,
            UpdatedInput = other.UpdatedInput ?? UpdatedInput,
            UpdatedOutput = other.UpdatedOutput ?? UpdatedOutput,
            Context = [.. Context, .. other.Context],
            Notices = [.. Notices, .. other.Notices],
            Stop = Stop ?? other.Stop,
        };

    private static HookAnswer Objection(Hook hook, string reason) =>
        hook.Event switch
        {
            HookEvent.PreToolUse or HookEvent.PermissionRequest => new HookAnswer
            {
                Permission = Decide(hook, "deny", reason),
            },
            HookEvent.SessionStart or HookEvent.SessionEnd or HookEvent.Notification => new HookAnswer
            {
                Notices = [$"The {hook.Event} hook at {hook.Origin} says: {reason}"],
            },
            _ => new HookAnswer { Block = reason },
        };

    private static HookAnswer Read(Hook hook, JsonElement said)
    {
        // A part that names no event, as older scripts write it, is taken to mean this one.
        var own = said.Member("hookSpecificOutput");
        if (own.Text("hookEventName") is { } named && named != hook.Event.ToString())
        {
            return Failure(hook, $"answered for the event {SafeText.OneLine(named, 40)}");
        }

        var request = own.Member("decision");
        var answer = new HookAnswer
        {
            Permission = hook.Event switch
            {
                HookEvent.PreToolUse => Decide(
                    hook,
                    own.Text("permissionDecision") ?? (said.Text("decision") == "approve" ? "allow" : null),
                    own.Text("permissionDecisionReason") ?? said.Text("reason")
                ),
                HookEvent.PermissionRequest => Decide(hook, request.Text("behavior"), request.Text("message")),
                _ => null,
            },
            UpdatedInput = (hook.Event == HookEvent.PermissionRequest ? request : own).Member("updatedInput")
                is { ValueKind: JsonValueKind.Object } input
                ? input
                : null,
            UpdatedOutput =
                own.Member("updatedToolOutput") is var output && output.IsPresent()
                    ? SafeText.Clip(output.Text("stdout") ?? output.ToString(), 100_000)
                    : null,
            Context = own.Text("additionalContext") is { Length: > 0 } context ? [Clip(context)] : [],
            Notices = said.Text("systemMessage") is { Length: > 0 } message ? [Clip(message)] : [],
            Stop =
                said.Member("continue").ValueKind == JsonValueKind.False || request.Flag("interrupt")
                    ? $"The {hook.Event} hook at {hook.Origin} stopped the turn. {Clip(said.Text("stopReason") ?? request.Text("message") ?? "")}".TrimEnd()
                    : null,
        };
        return said.Text("decision") == "block"
            ? Objection(hook, Clip(said.Text("reason") ?? "it gave no reason")).And(answer)
            : answer;
    }

    private static Verdict? Decide(Hook hook, string? decision, string? reason)
    {
        var (who, why) = (
            $"the {hook.Event} hook at {hook.Origin}",
            reason is null or "" ? "" : $": {Clip(reason).TrimEnd('.')}"
        );
        return decision switch
        {
            null => null,
            "allow" => Verdict.Allow($"{who} allows it{why}"),
            "deny" => Verdict.Deny($"{who} denies it{why}"),

            // Keel cannot put a call off, so "defer" asks, as does a word that it does not know.
            _ => Verdict.Ask($"{who} asks for approval{why}", Grounds.Guard),
        };
    }

    private static JsonElement? Parse(string text)
    {
        try
        {
            var root = text.StartsWith('{') ? JsonElement.Parse(text) : (JsonElement?)null;

            // Half of a surrogate pair parses, and would fail only when it is read.
            JsonWriting.ToBytes(json => root?.WriteTo(json));
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').Trim();

    private static string Clip(string text) => SafeText.Clip(text, MaxTextLength);
}
