using System.Text.Json;
using Keel.Permissions;

namespace Keel.Agent.Hooks;

/// <summary>What one hook, or all the hooks of an event together, have said.</summary>
internal sealed record HookAnswer
{
    /// <summary>The answer that changes nothing.</summary>
    public static readonly HookAnswer Silence = new();

    /// <summary>
    /// Why a hook blocks the action. If the tool has already run, the reason is only passed on to the model.
    /// </summary>
    public string? BlockReason { get; init; }

    /// <summary>Whether a tool call may run.</summary>
    public Verdict? Permission { get; init; }

    /// <summary>Arguments that replace those of the tool call.</summary>
    public JsonElement? UpdatedInput { get; init; }

    /// <summary>Text that replaces the tool call's result.</summary>
    public string? UpdatedOutput { get; init; }

    /// <summary>What the model is to be told.</summary>
    public IReadOnlyList<string> Context { get; init; } = [];

    /// <summary>What the user is to be told.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The reason why the whole turn must end.</summary>
    public string? StopReason { get; init; }

    /// <summary>
    /// Merges a later answer into this one. Both block reasons are kept, and the stricter permission wins. If both
    /// answers replace the input or the output, the later replacement wins.
    /// </summary>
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
