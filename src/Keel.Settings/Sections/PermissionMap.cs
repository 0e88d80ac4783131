using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>Reads Chord's <c>permission</c> map, in which the last entry that matches a call gives the map's verdict.</summary>
internal static class PermissionMap
{
    public static List<RuleText> Read(DataNode node, string anchor, bool isTrusted)
    {
        return
        [
            .. node.AsMap()
                .Entries.SelectMany(tool =>
                    tool.Value is DataMap patterns
                        ? patterns.Entries.Select(pattern =>
                            Rule(pattern, pattern.Key == "*" ? Named(tool.Key) : $"{Named(tool.Key)}({pattern.Key})")
                        )
                        : [Rule(tool, Named(tool.Key))]
                ),
        ];

        RuleText Rule(DataEntry entry, string text)
        {
            var action = entry.Value
                ?? throw entry.Origin.Error($"'{entry.Key}' needs a value. Write allow, ask or deny.");
            var effect = action.AsChoice("allow", "ask", "deny") switch
            {
                "deny" => RuleEffect.Deny,
                "ask" => RuleEffect.Ask,
                _ => isTrusted ? RuleEffect.Allow : RuleEffect.None,
            };
            return new RuleText(effect, text, entry.Origin, anchor) { IsOrdered = true };
        }
    }

    private static string Named(string tool) =>
        tool switch
        {
            "Shell" => "Bash",
            "Delegate" => "Agent",
            _ => tool,
        };
}
