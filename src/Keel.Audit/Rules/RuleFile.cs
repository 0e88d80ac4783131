using Keel.Audit.Discovery;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using Keel.Platform.Documents;
using Keel.Syntax;

namespace Keel.Audit.Rules;

/// <summary>Reads a YAML file of rules. What its <c>defaults</c> say holds for each rule that does not say otherwise.</summary>
internal static class RuleFile
{
    private static readonly string[] Keys =
    [
        "id",
        "title",
        "cwe",
        "severity",
        "precision",
        "message",
        "fix",
        "language",
        "keywords",
        "regex",
        "unless",
        "min_entropy",
        "scope",
        "query",
        "sink",
        "input",
        "calls",
        "pattern",
        "statement",
        "setting",
        "has",
        "lacks",
        "files",
        "rewrite",
        "must_match",
        "must_not_match",
        "sample_frame",
        .. PatternRule.ContextKeys,
    ];

    /// <param name="isCustom">A user's patterns are checked at once. The built-in ones are checked by the tests, and compiled only when needed.</param>
    public static IEnumerable<(Rule Rule, Origin Origin)> Read(DataMap file, bool isCustom)
    {
        file.Allowing("version", "defaults", "rules", "language", "models")["version"]?.AsChoice("1");
        var defaults = file.Section("defaults", Keys);
        return file.List("rules")
            .Select(node => (ReadRule(defaults.Overlay(node.AsMap().Allowing(Keys)), isCustom), node.Origin));
    }

    private static Rule ReadRule(DataMap map, bool isCustom)
    {
        var rule = new Rule(
            map.Required("id").AsText(),
            map.Required("title").AsText(),
            map.Required("cwe").AsInteger(1),
            Severities.Read(map.Required("severity")),
            map["precision"]?.AsChoice("high", "medium") ?? "high",
            map.Required("message").AsText().Trim(),
            map.Required("fix").AsText().Trim()
        )
        {
            Pack = isCustom ? "custom" : map.Origin.Source.Split('/')[1],
            Languages =
            [
                .. (
                    (map["query"] ?? map["pattern"]) is null ? map.List("language") : map.Required("language").AsList()
                ).Select(name => name.AsChoice(Language.Names)),
            ],
            Files =
            [
                .. (map["setting"] is null ? map.List("files") : map.Required("files").AsList()).Select(glob =>
                    glob.AsText()
                ),
            ],
            Pattern = map["pattern"] is null
                ? null
                : new PatternRule(
                    Texts(map, "pattern"),
                    PatternRule
                        .ContextKeys.Where(key => map[key] is not null)
                        .ToDictionary(key => key, key => Texts(map, key)),
                    map["unless"]?.AsText(),
                    map["statement"]?.AsFlag() == true
                ),
            Setting = map["setting"] is null
                ? null
                : new SettingRule(Texts(map, "setting"), Texts(map, "has"), Texts(map, "lacks")),
            Calls = map.List("calls"),
            Rewrite = map["rewrite"]?.AsMap().Allowing("from", "to") is { } rewrite
                ? (rewrite.Required("from").AsText(), rewrite.Required("to").AsText())
                : null,
            SampleFrame = map["sample_frame"]?.AsText(),
            Keywords = Texts(map, "keywords"),
            Sink = map["sink"]?.AsText(),
            NeedsRemote = map["input"]?.AsChoice("remote", "any") == "remote",
            Query = map["query"]?.AsText(),
            Regex = map["regex"] is { } regex
                ? new RegexPattern(
                    regex.AsText(),
                    map["unless"]?.AsText(),
                    (double)(map["min_entropy"]?.AsAmount() ?? 0),
                    map["scope"]?.AsChoice("line", "file") == "file"
                )
                : null,
            MustMatch = Texts(map, "must_match"),
            MustNotMatch = Texts(map, "must_not_match"),
        };
        if (
            map.Entries.Count(entry => entry.Key is "regex" or "query" or "sink" or "pattern" or "setting") > 1
            || (
                (rule.Regex is not null || rule.Query is not null)
                && (rule.Keywords is [] || rule.Keywords.Contains(""))
            )
        )
        {
            throw map.Origin.Error(
                "a rule has at most one of 'regex', 'query', 'pattern', 'setting' and 'sink', and the first two need 'keywords'."
            );
        }

        return isCustom ? Checked(rule, map) : rule;
    }

    private static Rule Checked(Rule rule, DataMap map)
    {
        foreach (var node in new[] { map["regex"], map["unless"], map.At(["rewrite", "from"]) }.OfType<DataNode>())
        {
            Expressions.Compile(node.AsText(), node.Origin);
        }

        foreach (var node in PatternRule.ContextKeys.Append("pattern").SelectMany(map.List))
        {
            Explain(node, () => CodePattern.Parse(node.AsText()).Check());
        }

        foreach (var node in map.List("setting").Concat(map.List("has")).Concat(map.List("lacks")))
        {
            Explain(node, () => new SettingPath(node.AsText()).Check());
        }

        try
        {
            foreach (var grammar in rule.Query is null ? [] : rule.Languages.SelectMany(Language.GrammarsOf))
            {
                new SyntaxQuery(
                    grammar,
                    [
                        rule.Query!.Contains("@finding")
                            ? rule.Query
                            : throw new FormatException("The query captures no @finding."),
                    ]
                ).Dispose();
            }
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw map.Required("query").Origin.Error(error.Message);
        }

        return rule;
    }

    private static void Explain(DataNode node, Action check)
    {
        try
        {
            check();
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw node.Origin.Error(error.Message);
        }
    }

    private static string[] Texts(DataMap map, string key) => [.. map.List(key).Select(item => item.AsText())];
}
