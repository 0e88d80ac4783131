using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions.Rules;

/// <summary><c>Tool</c> or <c>Tool(specifier)</c>.</summary>
internal sealed record Rule(RuleText Source, string Tool, string? Specifier)
{
    public RuleEffect Effect => Source.Effect;

    public static Rule Parse(RuleText source)
    {
        var text = source.Text.Trim();
        var open = text.IndexOf('(');
        var tool = open < 0 ? text : text[..open];
        if (tool is "" || tool.Any(c => char.IsWhiteSpace(c) || c == ')') || (open >= 0 && (!text.EndsWith(')') || text.Length == open + 2)))
        {
            throw source.Origin.Error($"'{SafeText.Clip(text, 80)}' is not a rule. Write Tool or Tool(specifier), such as Bash(npm test *) or Edit(src/**).");
        }

        var specifier = open < 0 ? null : text[(open + 1)..^1].Trim();
        return new Rule(source, tool, tool == "Bash" && specifier == "*" ? null : specifier);
    }

    /// <summary>The verdict of a deny or ask rule that matches <paramref name="subject"/>.</summary>
    public Verdict Restrict(string subject) => Effect == RuleEffect.Deny
        ? Verdict.Deny($"{subject} is denied by {this}")
        : Verdict.Ask($"{subject} needs approval under {this}");

    public override string ToString() => $"the rule {Source.Text} ({Source.Origin})";
}
