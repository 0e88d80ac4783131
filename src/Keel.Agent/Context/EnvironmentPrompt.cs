using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Agent.Context;

/// <summary>Writes the part of the system prompt that tells the model where it is and what it may do there.</summary>
public static class EnvironmentPrompt
{
    // Branch names come from the repository and tool names from servers. Both are cut so that they cannot fill the
    // prompt.
    private const int MaxBranchLength = 100;
    private const int MaxToolListLength = 4000;

    /// <param name="hasUser">Whether a user is watching and can answer questions.</param>
    /// <param name="deferred">The tools that are left out of requests until ToolSearch has loaded them.</param>
    public static string Describe(
        Configuration configuration,
        Gate gate,
        bool hasUser,
        bool isSubagent,
        IReadOnlyList<Tool> deferred,
        TimeProvider time
    )
    {
        List<string> lines =
        [
            "# Environment",
            DescribeFolders(configuration),
            DescribeRepository(configuration),
            $"{SystemName()}, {configuration.Shell.Name}. Date: {time.GetLocalNow():yyyy-MM-dd}.",
        ];
        if (!isSubagent)
        {
            lines.Add(DescribeUser(hasUser));
        }

        if (DescribeRestrictions(gate, hasUser, isSubagent) is { } restrictions)
        {
            lines.Add(restrictions);
        }

        if (deferred.Count > 0 && gate.OffersTool(ToolCatalog.ToolSearch.Name))
        {
            var names = string.Join(' ', deferred.Select(tool => tool.Name));
            lines.Add($"ToolSearch loads: {SafeText.Clip(names, MaxToolListLength)}");
        }

        return string.Join('\n', lines);
    }

    private static string DescribeFolders(Configuration configuration)
    {
        var folders = configuration.Permissions.AdditionalFolders.Prepend(configuration.Workspace);
        return $"Workspace: {string.Join(", ", folders.Select(folder => SafeText.OneLine(folder)))}";
    }

    private static string DescribeRepository(Configuration configuration)
    {
        if (configuration.Repository is not { } repository)
        {
            return "Not a git repository.";
        }

        return $"Git branch: {SafeText.OneLine(repository.Branch ?? "none (detached)", MaxBranchLength)}";
    }

    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "Windows";
        }

        return OperatingSystem.IsMacOS() ? "macOS" : "Linux";
    }

    private static string DescribeUser(bool hasUser)
    {
        if (hasUser)
        {
            return "The user watches in a terminal that shows Markdown, and is asked to approve calls where needed. "
                + "Use AskUser only for a choice that is theirs to make.";
        }

        return "The user sees only your last message and cannot answer or approve anything. "
            + "Decide for yourself and state your assumptions.";
    }

    private static string? DescribeRestrictions(Gate gate, bool hasUser, bool isSubagent)
    {
        switch (gate.Mode)
        {
            case PermissionMode.Plan when isSubagent:
                return "You can only read.";
            case PermissionMode.Plan:
                var goal = hasUser
                    ? "present a concrete plan with ExitPlanMode, unless only a question was asked"
                    : "answer with a concrete plan";
                return $"Plan mode: you can only read. Investigate, then {goal}.";
            case PermissionMode.Deny:
                return "All tools are refused. Answer from what you are told.";
            default:
                return gate.Sandbox is { } sandbox ? $"Commands run in a sandbox: {sandbox.Limits}." : null;
        }
    }
}
