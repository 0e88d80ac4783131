using Keel.Agent.Context;
using Keel.Models;
using Keel.Permissions;

namespace Keel.Agent.Tools;

/// <summary>
/// Knows which tools an agent has, and which of them are offered in its requests. The order of the tools never changes,
/// because providers cache it as part of the prompt.
/// </summary>
/// <param name="isPermitted">Takes a tool's name, and says whether this agent may have that tool.</param>
/// <param name="hasOwnToolList">
/// Whether the agent is a subagent with its own list of tools. All of those are offered from the start.
/// </param>
public sealed class Toolbox(
    Gate gate,
    Conversation conversation,
    ModelPool models,
    Func<string, bool> isPermitted,
    bool hasOwnToolList
)
{
    /// <summary>
    /// The tools of MCP servers may take a tenth of the context window. Beyond that they are deferred, which means left
    /// out of requests until ToolSearch loads them.
    /// </summary>
    private const int ServerToolsWindowDivisor = 10;

    public IReadOnlyList<Tool> BuiltIn { get; set; } = [];

    /// <summary>Returns the tools of the MCP servers that have connected so far.</summary>
    public Func<IEnumerable<Tool>> ServerTools { get; init; } = () => [];

    public required bool DefersServerTools { get; init; }

    /// <summary>
    /// The tools that the next request offers. Those that ToolSearch has loaded come last, in the order of loading.
    /// </summary>
    public IReadOnlyList<Tool> Offered
    {
        get
        {
            var available = Available();
            var deferred = DeferredAmong(available);
            var loaded = conversation.LoadedTools.SelectMany(name => deferred.Where(tool => tool.Name == name));
            return [.. available.Except(deferred), .. loaded];
        }
    }

    /// <summary>The tools that are offered only once ToolSearch has loaded them.</summary>
    public List<Tool> Deferred => DeferredAmong(Available());

    /// <summary>Finds a tool even if a rule denies it, so that the refusal can name the rule.</summary>
    public Tool? Find(string name) =>
        All().FirstOrDefault(tool => HasNameOrAlias(tool, name) && isPermitted(tool.Name));

    /// <summary>The tools that the agent may use, whether they are deferred or not.</summary>
    public List<Tool> Available() => [.. All().Where(tool => isPermitted(tool.Name) && gate.OffersTool(tool.Name))];

    private static bool HasNameOrAlias(Tool tool, string name) => tool.Name == name || tool.Aliases.Contains(name);

    private IEnumerable<Tool> All() => BuiltIn.Concat(ServerTools());

    private List<Tool> DeferredAmong(List<Tool> available)
    {
        if (hasOwnToolList)
        {
            return [];
        }

        if (DefersServerTools && AreServerToolsTooLarge(available))
        {
            return available.FindAll(tool => tool.Loading != Loading.Always);
        }

        return available.FindAll(tool => tool.Loading == Loading.OnDemand);
    }

    private bool AreServerToolsTooLarge(List<Tool> available)
    {
        var tokens = Tokens.Estimate(available.Where(tool => tool.Loading == Loading.IfThereIsRoom));
        return tokens * ServerToolsWindowDivisor > models.Current.AssumedWindow;
    }
}
