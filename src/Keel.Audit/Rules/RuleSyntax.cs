using Keel.Audit.Discovery;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using Keel.Platform.Documents;
using Keel.Syntax;

namespace Keel.Audit.Rules;

/// <summary>
/// Compiles every expression, pattern, path and query of a user's rule, so that a mistake is reported with its line
/// before the audit starts. What is compiled here is thrown away.
/// </summary>
internal static class RuleSyntax
{
    /// <param name="map">The YAML map that the rule was read from.</param>
    public static void Check(Rule rule, DataMap map)
    {
        CheckRegex(map["regex"]);
        CheckRegex(map["token"]);
        CheckRegex(map["unless"]);
        CheckRegex(map["lowered_if"]);
        CheckRegex(map.At(["rewrite", "from"]));

        foreach (var node in PatternRule.ContextKeys.Append("pattern").SelectMany(map.List))
        {
            CheckText(node, text => CodePattern.Parse(text).Check());
        }

        foreach (var node in map.List("setting").Concat(map.List("has")).Concat(map.List("lacks")))
        {
            CheckText(node, text => new SettingPath(text).Check());
        }

        if (map["query"] is { } query)
        {
            CheckText(query, text => CheckQuery(text, rule.Languages));
        }
    }

    private static void CheckRegex(DataNode? node)
    {
        if (node is not null)
        {
            RuleRegex.Compile(node.AsText(), node.Origin);
        }
    }

    private static void CheckQuery(string query, string[] languages)
    {
        foreach (var grammar in languages.SelectMany(Language.GrammarsOf))
        {
            if (!query.Contains("@finding"))
            {
                throw new FormatException("The query captures no @finding.");
            }

            new SyntaxQuery(grammar, [query]).Dispose();
        }
    }

    /// <summary>
    /// Runs a check, and adds the file and the line to the message of any syntax error that it throws.
    /// </summary>
    private static void CheckText(DataNode node, Action<string> check)
    {
        try
        {
            check(node.AsText());
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw node.Origin.Error(error.Message);
        }
    }
}
