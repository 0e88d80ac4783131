using Keel.Agent.Context;
using Keel.Models;
using Keel.Permissions;

namespace Keel.Agent.Tools;

/// <summary>
/// Knows which tools an agent has, and which of them its requests carry. Their order never changes, because it is part
/// of what providers cache.
/// </summary>
/// <param name="isPermitted">Whether this agent may have the tool with a name.</param>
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
    /// <summary>The tools of MCP servers may take a tenth of the context window before they are deferred.</summary>
    private const int ServerToolsWindowDivisor = 10;

    public IReadOnlyList<Tool> BuiltIn { get; set; } = [];

    /// <summary>Returns the tools of the MCP servers that have connected so far.</summary>
    public Func<IEnumerable<Tool>> ServerTools { get; init; } = () => [];

    public required bool DefersServerTools { get; init; }

    /// <summary>
    /// The tools that the next request carries. Loaded ones come last, in the order of their loading.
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
    public Tool? Find(string name) => All().FirstOrDefault(tool => AnswersTo(tool, name) && isPermitted(tool.Name));

    /// <summary>The tools that the agent may use, whether they are deferred or not.</summary>
    public List<Tool> Available() => [.. All().Where(tool => isPermitted(tool.Name) && gate.OffersTool(tool.Name))];

    private static bool AnswersTo(Tool tool, string name) => tool.Name == name || tool.Aliases.Contains(name);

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
