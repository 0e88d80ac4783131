using System.Text.Json;
using Keel.Permissions;

namespace Keel.Agent.Hooks;

/// <summary>What one hook, or all the hooks of an event together, have said.</summary>
internal sealed record HookAnswer
{
    /// <summary>The answer that changes nothing.</summary>
    public static readonly HookAnswer Silence = new();

    /// <summary>The reason for an objection. After a tool has run, it can only be passed on to the model.</summary>
    public string? BlockReason { get; init; }

    /// <summary>Whether a tool call may run.</summary>
    public Verdict? Permission { get; init; }

    /// <summary>Other arguments for the tool call.</summary>
    public JsonElement? UpdatedInput { get; init; }

    /// <summary>Another text for the tool call's result.</summary>
    public string? UpdatedOutput { get; init; }

    /// <summary>What the model is to be told.</summary>
    public IReadOnlyList<string> Context { get; init; } = [];

    /// <summary>What the user is to be told.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The reason why the whole turn must end.</summary>
    public string? StopReason { get; init; }

    /// <summary>Adds a later answer to this one. Every objection stands, and of two rewrites the later wins.</summary>
    public HookAnswer CombineWith(HookAnswer other) =>
        new()
        {
            BlockReason = JoinReasons(BlockReason, other.BlockReason),
            Permission = Stricter(Permission, other.Permission),
            UpdatedInput = other.UpdatedInput ?? UpdatedInput,
            UpdatedOutput = other.UpdatedOutput ?? UpdatedOutput,
            Context = [.. Context, .. other.Context],
            Notices = [.. Notices, .. other.Notices],
            StopReason = StopReason ?? other.StopReason,
        };

    private static string? JoinReasons(string? first, string? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        return $"{first}\n{second}";
    }

    private static Verdict? Stricter(Verdict? first, Verdict? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        return Verdict.Stricter(first.Value, second.Value);
    }
}
