using Keel.Agent;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Tools.Hosting;

/// <summary>Holds a prompt back while MCP servers connect, and then expands any command that it starts with.</summary>
public sealed class PromptPreparer(McpServers servers, SkillRunner skills, User user) : IPromptPreparer
{
    // Someone who waits at a prompt would rather have a slow server's tools a step later.
    private static readonly TimeSpan MaxWaitWithUser = TimeSpan.FromSeconds(1);

    public async Task<Prompt> PrepareAsync(Prompt prompt, CancellationToken cancel)
    {
        var maxWait = user.IsPresent ? MaxWaitWithUser : Timeout.InfiniteTimeSpan;
        await Task.WhenAny(servers.Settled, Task.Delay(maxWait, cancel));
        if (!prompt.MayBeCommand)
        {
            return prompt;
        }

        return await skills.ExpandAsync(prompt, cancel);
    }
}
