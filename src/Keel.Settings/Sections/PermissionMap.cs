using Keel.Platform.Documents;

namespace Keel.Settings.Sections;

/// <summary>
/// Reads the ordered map under <c>permission</c>, which is how Chord, another coding agent, writes its rules. Each key
/// is a tool. Its value is an action, or a map from patterns to actions. The last entry that matches a call decides.
/// </summary>
internal static class PermissionMap
{
    /// <param name="anchor">The folder that a path with one leading slash starts from.</param>
    /// <param name="isTrusted">Whether the map may allow anything.</param>
    public static List<RuleText> Read(DataNode map, string anchor, bool isTrusted)
    {
        List<RuleText> rules = [];
        foreach (var toolEntry in map.AsMap().Entries)
        {
            var tool = ToKeelToolName(toolEntry.Key);
            if (toolEntry.Value is not DataMap patterns)
            {
                AddRule(tool, toolEntry);
                continue;
            }

            foreach (var patternEntry in patterns.Entries)
            {
                var text = patternEntry.Key == "*" ? tool : $"{tool}({patternEntry.Key})";
                AddRule(text, patternEntry);
            }
        }

        return rules;

        void AddRule(string text, DataEntry entry)
        {
            var effect = ReadEffect(entry, isTrusted);
            rules.Add(new RuleText(effect, text, entry.Origin, anchor) { IsOrdered = true });
        }
    }

    private static RuleEffect ReadEffect(DataEntry entry, bool isTrusted)
    {
        var action = entry.Value ?? throw entry.Origin.Error($"'{entry.Key}' needs a value. Write allow, ask or deny.");
        return action.AsChoice("allow", "ask", "deny") switch
        {
            "deny" => RuleEffect.Deny,
            "ask" => RuleEffect.Ask,
            _ => isTrusted ? RuleEffect.Allow : RuleEffect.None,
        };
    }

    private static string ToKeelToolName(string chordName) =>
        chordName switch
        {
            "Shell" => "Bash",
            "Delegate" => "Agent",
            _ => chordName,
        };
}
