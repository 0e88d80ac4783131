using Keel.Audit.Discovery;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Reads a YAML file of rules. Its <c>defaults</c> section supplies each key that a rule leaves out.</summary>
internal static class RuleReader
{
    private static readonly string[] FileKeys = ["version", "defaults", "rules", "language", "models", "frameworks"];

    private static readonly string[] MatchingKeys = ["regex", "token", "query", "pattern", "setting", "sink"];

    private static readonly string[] RuleKeys =
    [
        "id",
        "formerly",
        "title",
        "cwe",
        "severity",
        "precision",
        "message",
        "fix",
        "language",
        "keywords",
        "regex",
        "token",
        "may_be_word",
        "unless",
        "min_entropy",
        "lowered_in_tests",
        "lowered_if",
        "low_if_line",
        "low_if_project_uses",
        "scope",
        "query",
        "sink",
        "input",
        "open_input",
        "weak_sources",
        "calls",
        "exposes",
        "through",
        "inside_objects",
        "narrows",
        "sources",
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

    /// <param name="isCustom">
    /// Whether the file is the user's. If so, its patterns are compiled now to check them. Built-in patterns are
    /// checked by the tests, and compiled only when needed.
    /// </param>
    public static IEnumerable<(Rule Rule, Origin Origin)> Read(DataMap file, bool isCustom)
    {
        // These two calls throw on an unknown key or version.
        file.RequireOnlyKeys(FileKeys);
        file["version"]?.AsChoice("1");

        var defaults = file.Section("defaults", RuleKeys);
        foreach (var node in file.List("rules"))
        {
            var map = defaults.Overlay(node.AsMap().RequireOnlyKeys(RuleKeys));
            var rule = ReadRule(map, isCustom);
            CheckMatchingKeys(rule, map);
            if (isCustom)
            {
                RuleSyntax.Check(rule, map);
            }

            yield return (rule, node.Origin);
        }
    }

    private static Rule ReadRule(DataMap map, bool isCustom) =>
        new(
            Id: map.Required("id").AsText(),
            Title: map.Required("title").AsText(),
            Cwe: map.Required("cwe").AsInteger(min: 1),
            Severity: Severities.Read(map.Required("severity")),
            Precision: map["precision"]?.AsChoice("high", "medium") ?? "high",
            Message: map.Required("message").AsText().Trim(),
            Fix: map.Required("fix").AsText().Trim()
        )
        {
            Pack = isCustom ? Rule.CustomPack : BuiltInPackOf(map),
            FormerIds = ReadTexts(map, "formerly"),
            Languages = ReadLanguages(map),
            Files = ReadFiles(map),
            Pattern = ReadPattern(map),
            Setting = ReadSetting(map),
            Calls = map.List("calls"),
            Rewrite = ReadRewrite(map),
            SampleTemplate = map["sample_frame"]?.AsText(),
            Keywords = ReadTexts(map, "keywords"),
            Sink = map["sink"]?.AsText(),
            WeakSources = ReadWeakSources(map),
            Exposure = Exposure.Read(map),
            Narrowing = ReadNarrowing(map),
            NeedsRemote = NeedsRemote(map),
            OpenInput = ReadOpenInput(map),
            LoweredInTests = map["lowered_in_tests"]?.AsFlag(),
            LoweredIf = map["lowered_if"] is { } option ? RuleRegex.CompileWhenNeeded(option.AsText()) : null,
            LowIfLine = map["low_if_line"] is { } words ? RuleRegex.CompileWhenNeeded(words.AsText()) : null,
            LowIfProjectUses = ReadTexts(map, "low_if_project_uses"),
            Query = map["query"]?.AsText(),
            Regex = ReadRegex(map),
            MayBeWord = map["may_be_word"]?.AsFlag() ?? false,
            MustMatch = ReadTexts(map, "must_match"),
            MustNotMatch = ReadTexts(map, "must_not_match"),
        };

    /// <summary>A built-in file is named <c>rules/PACK/FILE.yaml</c>.</summary>
    private static string BuiltInPackOf(DataMap map) => map.Origin.Source.Split('/')[1];

    private static bool NeedsRemote(DataMap map) => map["input"]?.AsChoice("remote", "any") == "remote";

    private static OpenInputPolicy ReadOpenInput(DataMap map) =>
        map["open_input"]?.AsChoice("never", "joined-to-base", "joined", "text", "whole") switch
        {
            "never" => OpenInputPolicy.Never,
            "joined-to-base" => OpenInputPolicy.JoinedToBase,
            "joined" => OpenInputPolicy.Joined,
            "text" => OpenInputPolicy.Text,
            "whole" => OpenInputPolicy.Whole,
            _ => NeedsRemote(map) ? OpenInputPolicy.Never : OpenInputPolicy.Joined,
        };

    private static WeakSources? ReadWeakSources(DataMap map)
    {
        if (map["weak_sources"] is not { } node)
        {
            return null;
        }

        var weak = node.AsMap().RequireOnlyKeys("matches", "because");
        var pattern = RuleRegex.CompileWhenNeeded(weak.Required("matches").AsText());
        return new WeakSources(pattern, weak.Required("because").AsText());
    }

    private static Narrowing? ReadNarrowing(DataMap map)
    {
        if (map["narrows"] is not { } generalRule)
        {
            return null;
        }

        var sources = map.Required("sources").AsList().Select(source => source.AsText());
        return new Narrowing(generalRule.AsText(), [.. sources]);
    }

    private static string[] ReadLanguages(DataMap map)
    {
        var needsGrammar = map["query"] is not null || map["pattern"] is not null;
        var names = needsGrammar ? map.Required("language").AsList() : map.List("language");
        return [.. names.Select(name => name.AsChoice(Language.Names))];
    }

    private static string[] ReadFiles(DataMap map)
    {
        var needsFiles = map["setting"] is not null;
        var globs = needsFiles ? map.Required("files").AsList() : map.List("files");
        return [.. globs.Select(glob => glob.AsText())];
    }

    private static PatternRule? ReadPattern(DataMap map)
    {
        if (map["pattern"] is null)
        {
            return null;
        }

        var contextKeys = PatternRule.ContextKeys.Where(key => map[key] is not null);
        return new PatternRule(
            Patterns: ReadTexts(map, "pattern"),
            Context: contextKeys.ToDictionary(key => key, key => ReadTexts(map, key)),
            Unless: map["unless"]?.AsText(),
            IsStatement: map["statement"]?.AsFlag() ?? false
        );
    }

    private static SettingRule? ReadSetting(DataMap map)
    {
        if (map["setting"] is null)
        {
            return null;
        }

        return new SettingRule(ReadTexts(map, "setting"), ReadTexts(map, "has"), ReadTexts(map, "lacks"));
    }

    private static (string Pattern, string Replacement)? ReadRewrite(DataMap map)
    {
        if (map["rewrite"] is not { } node)
        {
            return null;
        }

        var rewrite = node.AsMap().RequireOnlyKeys("from", "to");
        return (rewrite.Required("from").AsText(), rewrite.Required("to").AsText());
    }

    private static RegexPattern? ReadRegex(DataMap map)
    {
        var pattern = map["token"] is { } token ? RegexPattern.ForToken(token.AsText()) : map["regex"]?.AsText();
        if (pattern is null)
        {
            return null;
        }

        return new RegexPattern(
            Pattern: pattern,
            Unless: map["unless"]?.AsText(),
            MinEntropy: (double)(map["min_entropy"]?.AsAmount() ?? 0),
            SpansLines: map["scope"]?.AsChoice("line", "file") == "file"
        );
    }

    private static string[] ReadTexts(DataMap map, string key) => [.. map.List(key).Select(item => item.AsText())];

    private static void CheckMatchingKeys(Rule rule, DataMap map)
    {
        var methods = map.Entries.Count(entry => MatchingKeys.Contains(entry.Key));
        var needsKeywords = rule.Regex is not null || rule.Query is not null;
        var lacksKeywords = rule.Keywords.Length == 0 || rule.Keywords.Contains("");
        if (methods > 1 || (needsKeywords && lacksKeywords))
        {
            throw map.Origin.Error(
                "a rule has at most one of 'regex', 'token', 'query', 'pattern', 'setting' and 'sink', "
                    + "and the first three need 'keywords'."
            );
        }
    }
}
