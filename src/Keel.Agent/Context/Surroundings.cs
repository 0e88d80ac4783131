using Keel.Permissions;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Agent.Context;

/// <summary>Tells the model where it is and what it may do there.</summary>
public static class Surroundings
{
    private const int MaxListLength = 4000;

    /// <param name="hasUser">Someone watches, and can answer.</param>
    public static string Describe(
        Configuration configuration,
        Gate gate,
        bool hasUser,
        bool isSubagent,
        IReadOnlyList<Tools.Tool> deferred,
        TimeProvider time
    )
    {
        string?[] lines =
        [
            "# Environment",
            $"Workspace: {string.Join(", ", configuration.Permissions.AdditionalFolders.Prepend(configuration.Workspace).Select(folder => SafeText.OneLine(folder)))}",
            configuration.Repository is { } repository
                ? $"Git branch: {SafeText.OneLine(repository.Branch ?? "none (detached)", 100)}"
                : "Not a git repository.",
            $"{(OperatingSystem.IsWindows() ? "Windows" : OperatingSystem.IsMacOS() ? "macOS" : "Linux")}, {configuration.Shell.Name}. Date: {time.GetLocalNow():yyyy-MM-dd}.",
            isSubagent ? null
            : hasUser
                ? "The user watches in a terminal that shows Markdown, and is asked to approve calls where needed. Use AskUser only for a choice that is theirs to make."
            : "The user sees only your last message and cannot answer or approve anything. Decide for yourself and state your assumptions.",
            gate.Mode switch
            {
                PermissionMode.Plan when isSubagent => "You can only read.",
                PermissionMode.Plan =>
                    $"Plan mode: you can only read. Investigate, then {(hasUser ? "present a concrete plan with ExitPlanMode, unless only a question was asked" : "answer with a concrete plan")}.",
                PermissionMode.Deny => "All tools are refused. Answer from what you are told.",
                _ when gate.Sandbox is { } sandbox => $"Commands run in a sandbox: {sandbox.Limits}.",
                _ => null,
            },
            deferred.Count == 0 || !gate.Offers("ToolSearch")
                ? null
                : $"ToolSearch loads: {SafeText.Clip(string.Join(' ', deferred.Select(tool => tool.Name)), MaxListLength)}",
        ];
        return string.Join('\n', lines.OfType<string>());
    }
}
