using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools;

/// <summary>
/// Loads deferred tools, which are left out of requests to the model until they are loaded. A query that consists only
/// of tool names loads exactly those tools. Any other query also loads the tools that best match its words.
/// </summary>
internal sealed class ToolSearchTool(Toolbox box) : Tool(ToolCatalog.ToolSearch)
{
    // A loaded tool costs tokens in every later request, so a guess from keywords loads fewer than a list of names.
    private const int MaxLoadedByKeyword = 5;
    private const int MaxLoadedByName = 20;

    private const int MaxListedTools = 200;

    // A match in a tool's name scores higher than a match in its description. Very short words are not searched for in
    // descriptions, because they would match by chance.
    private const int NameScore = 3;
    private const int DescriptionScore = 1;
    private const int MinKeywordLength = 3;

    private static readonly RequiredTextParameter Query = new("query");

    public override string Description => "Load more tools, by their names or by keywords.";

    protected override IReadOnlyList<Parameter> Parameters => [Query];

    public override ToolPlan Describe(ToolInput input)
    {
        var query = Query.Read(input);
        return ToolPlan.Synchronous(query, new Effect.Internal(), _ => Search(query));
    }

    private static List<Tool> FindByName(List<Tool> tools, string[] words)
    {
        var found = words.Select(word => tools.Find(tool => IsNamed(tool, word)));
        return [.. found.OfType<Tool>().Distinct().Take(MaxLoadedByName)];
    }

    private static bool IsNamed(Tool tool, string word) =>
        tool.Aliases.Prepend(tool.Name).Contains(word, StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<Tool> FindByKeywords(List<Tool> tools, string[] words)
    {
        return tools.Where(tool => TotalScore(tool) > 0).OrderByDescending(TotalScore).Take(MaxLoadedByKeyword);

        int TotalScore(Tool tool) => words.Sum(word => Score(tool, word));
    }

    private static int Score(Tool tool, string word)
    {
        var score = 0;
        if (tool.Name.Contains(word, StringComparison.OrdinalIgnoreCase))
        {
            score += NameScore;
        }

        if (word.Length >= MinKeywordLength && tool.Description.Contains(word, StringComparison.OrdinalIgnoreCase))
        {
            score += DescriptionScore;
        }

        return score;
    }

    private ToolReply Search(string query)
    {
        // Models know "select:A,B" and "+word" from Claude Code.
        var words = query.Replace("select:", "").Split([' ', ',', '+'], StringSplitOptions.RemoveEmptyEntries);
        var deferred = box.Deferred;
        var found = FindByName(deferred, words);
        if (found.Count != words.Length)
        {
            found = [.. found.Union(FindByKeywords(deferred, words))];
        }

        if (found.Count == 0)
        {
            var loadable = BoundedText.List(
                deferred.ConvertAll(tool => tool.Name),
                MaxListedTools,
                "Search by keywords."
            );
            return new ToolReply($"No tool matches. These can be loaded: {loadable}");
        }

        var names = found.ConvertAll(tool => tool.Name);
        return new LoadReply($"You now have these tools: {string.Join(", ", names)}", names);
    }
}
