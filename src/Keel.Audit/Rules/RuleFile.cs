using Keel.Audit.Discovery;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Reads a YAML file of rules. What its <c>defaults</c> say holds for each rule that does not say otherwise.</summary>
internal static class RuleFile
{
    private static readonly string[] Keys =
    [
        "id", "title", "cwe", "severity", "precision", "message", "fix", "language", "keywords", "regex", "unless", "min_entropy", "scope", "query",
        "must_match", "must_not_match",
    ];

    public static IEnumerable<(Rule Rule, Origin Origin)> Read(DataMap file)
    {
        file.Allowing("version", "defaults", "rules").Required("version").AsChoice("1");
        var defaults = file.Section("defaults", Keys);
        return file.List("rules").Select(node => (ReadRule(defaults.Overlay(node.AsMap().Allowing(Keys))), node.Origin));
    }

    private static Rule ReadRule(DataMap map)
    {
        var rule = new Rule(
            map.Required("id").AsText(),
            map.Required("title").AsText(),
            map.Required("cwe").AsInteger(1),
            Enum.Parse<Severity>(map.Required("severity").AsChoice("low", "medium", "high", "critical"), ignoreCase: true),
            map["precision"]?.AsChoice("high", "medium") ?? "high",
            map.Required("message").AsText().Trim(),
            map.Required("fix").AsText().Trim())
        {
            Language = (map["query"] is null ? map["language"] : map.Required("language"))?.AsChoice(Language.Names),
            Keywords = Texts(map, "keywords"),
            Query = map["query"]?.AsText(),
            Regex = map["regex"] is { } regex
                ? new RegexPattern(regex.AsText(), map["unless"]?.AsText(), (double)(map["min_entropy"]?.AsAmount() ?? 0), map["scope"]?.AsChoice("line", "file") == "file")
                : null,
            MustMatch = Texts(map, "must_match"),
            MustNotMatch = Texts(map, "must_not_match"),
        };
        return (rule.Regex is null) == (rule.Query is null) ? throw map.Origin.Error("a rule needs either 'regex' or 'query'.") : rule;
    }

    private static string[] Texts(DataMap map, string key) => [.. map.Required(key).AsList().Select(item => item.AsText())];
}
