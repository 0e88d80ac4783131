using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;

namespace Keel.Tools;

internal sealed class ToolSearchTool(Toolbox box)
    : Tool(
        "ToolSearch",
        "Load more tools, by their names or by keywords.",
        """{"type":"object","properties":{"query":{"type":"string"}},"required":["query"]}"""
    )
{
    private const int MaxFound = 5,
        MaxNamed = 20;

    public override ToolPlan Describe(ToolInput input)
    {
        var query = input.Text("query");
        return new ToolPlan(query, new Effect.Internal(), _ =>
            Task.FromResult(
                Search(query.Replace("select:", "").Split([' ', ',', '+'], StringSplitOptions.RemoveEmptyEntries))
            )
        );
    }

    private ToolReply Search(string[] words)
    {
        var deferred = box.Deferred;
        var named = words
            .Select(word =>
                deferred.Find(tool => tool.Aliases.Prepend(tool.Name).Contains(word, StringComparer.OrdinalIgnoreCase))
            )
            .OfType<Tool>()
            .Distinct()
            .Take(MaxNamed)
            .ToList();
        var found =
            named.Count == words.Length
                ? named
                :
                [
                    .. named.Union(
                        deferred
                            .Select(tool => (tool, Score: words.Sum(word => Score(tool, word))))
                            .Where(item => item.Score > 0)
                            .OrderByDescending(item => item.Score)
                            .Take(MaxFound)
                            .Select(item => item.tool)
                    ),
                ];
        return found.Count > 0
            ? new LoadReply(
                $"You now have these tools: {string.Join(", ", found.Select(tool => tool.Name))}",
                found.ConvertAll(tool => tool.Name)
            )
            : new ToolReply(
                $"No tool matches. These can be loaded: {BoundedText.List(deferred.ConvertAll(tool => tool.Name), 200, "Search by keywords.")}"
            );
    }

    private static int Score(Tool tool, string word) =>
        (tool.Name.Contains(word, StringComparison.OrdinalIgnoreCase) ? 3 : 0)
        + (word.Length > 2 && tool.Description.Contains(word, StringComparison.OrdinalIgnoreCase) ? 1 : 0);
}
