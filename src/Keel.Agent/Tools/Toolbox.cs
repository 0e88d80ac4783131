using Keel.Agent.Context;
using Keel.Models;
using Keel.Permissions;

namespace Keel.Agent.Tools;

/// <summary>Which tools an agent has, and which of them its requests carry. The order never changes, because it is part of what providers cache.</summary>
/// <param name="listed">A subagent's own list, if it has one. All on it are offered from the start.</param>
public sealed class Toolbox(
    Gate gate,
    Conversation conversation,
    ModelPool models,
    Func<string, bool> isPermitted,
    bool listed
)
{
    private const int ShareForServers = 10;

    public IReadOnlyList<Tool> BuiltIn { get; set; } = [];

    /// <summary>Those of the servers that have connected so far.</summary>
    public Func<IEnumerable<Tool>> Remote { get; init; } = () => [];

    public required bool DefersServerTools { get; init; }

    public IReadOnlyList<Tool> Offered
    {
        get
        {
            var (available, deferred) = (Available(), Deferred);
            return
            [
                .. available.Except(deferred),
                .. conversation.Loaded.SelectMany(name => deferred.Where(tool => tool.Name == name)),
            ];
        }
    }

    /// <summary>Those that wait for ToolSearch.</summary>
    public List<Tool> Deferred
    {
        get
        {
            var available = Available();
            var isCrowded =
                DefersServerTools
                && Tokens.Of(available.Where(tool => tool.Loading == Loading.IfThereIsRoom)) * ShareForServers
                    > models.Current.AssumedWindow;
            return available.FindAll(tool =>
                !listed && (tool.Loading == Loading.OnDemand || (tool.Loading == Loading.IfThereIsRoom && isCrowded))
            );
        }
    }

    /// <summary>One that a rule denies is found all the same, so that the refusal can name the rule.</summary>
    public Tool? Find(string name) =>
        BuiltIn
            .Concat(Remote())
            .FirstOrDefault(tool => (tool.Name == name || tool.Aliases.Contains(name)) && isPermitted(tool.Name));

    public List<Tool> Available() =>
        [.. BuiltIn.Concat(Remote()).Where(tool => isPermitted(tool.Name) && gate.Offers(tool.Name))];
}
