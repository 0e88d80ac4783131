using Keel.Agent;
using Keel.Tools.Mcp;
using Keel.Tools.Skills;

namespace Keel.Tools.Hosting;

/// <summary>
/// Delays a prompt while MCP servers connect, and then expands the slash command that it starts with, if any.
/// </summary>
public sealed class PromptPreparer(McpServers servers, SkillRunner skills, User user) : IPromptPreparer
{
    // An interactive user is not kept waiting for a slow server. Its tools become available in a later step.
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
