using System.Collections.Concurrent;
using Keel.Audit.Credentials;
using Keel.Audit.Discovery;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;
using Keel.Audit.Terraform;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>
/// Runs the rules that need no data flow on one file. Regex and setting rules need only its text, while query and
/// pattern rules need its syntax tree. Nothing is compiled until a keyword shows that it could match.
/// </summary>
internal sealed class Matcher(IReadOnlyList<Rule> rules)
{
    private readonly TextRules[] _textRules = GroupTextRules(rules);
    private readonly ConcurrentDictionary<Language, SyntaxRules> _syntaxRules = new();
    private readonly SettingCredentials? _settingCredentials = SettingCredentials.Create(rules);
    private readonly SqlCredentials? _sqlCredentials = SqlCredentials.Create(rules);

    /// <param name="onlySecrets">
    /// Whether to run only the rules for secrets. It is set for a file that another shard of the audit reports on,
    /// since that file's secrets must still be masked.
    /// </param>
    /// <returns>False if a syntax error kept part of the file from a rule.</returns>
    public bool MatchText(SourceFile file, Action<Hit> report, bool onlySecrets = false)
    {
        var sketch = new TextSketch(file.Text);
        _settingCredentials?.Match(file, sketch, report);
        _sqlCredentials?.Match(file, sketch, report);

        // The file is parsed as settings at most once, and only if some setting rule may match.
        List<Setting>? documents = null;
        foreach (var group in _textRules)
        {
            if (!group.Files.Covers(file.Path))
            {
                continue;
            }

            foreach (var regex in group.Regexes)
            {
                if (regex.MayMatch(file, sketch) && (!onlySecrets || regex.FindsSecrets))
                {
                    regex.Match(file, report);
                }
            }

            // The settings of Terraform depend on its other files, so they are given to MatchSettings later.
            if (onlySecrets || TerraformFile.IsModuleFile(file.Path))
            {
                continue;
            }

            foreach (var setting in group.Settings)
            {
                if (setting.MayMatch(file, sketch))
                {
                    documents ??= SettingFile.Read(file);
                    setting.Match(file, documents, report);
                }
            }
        }

        return documents is null || !documents.Exists(document => document.IsIncomplete);
    }

    /// <summary>Runs the setting rules on a document whose keys need not all be in its file's text.</summary>
    public void MatchSettings(SourceFile file, Setting document, Action<Hit> report)
    {
        var matchers = _textRules.Where(group => group.Files.Covers(file.Path)).SelectMany(group => group.Settings);
        var sketch = new TextSketch(file.Text);
        foreach (var matcher in matchers)
        {
            if (matcher.MayMatch(file, sketch, isResolved: true))
            {
                matcher.Match(file, [document], report);
            }
        }
    }

    public void MatchSyntax(SourceFile file, SyntaxTree tree, Action<Hit> report)
    {
        var (queries, patterns) = _syntaxRules.GetOrAdd(file.Language!, CreateSyntaxRules, rules);
        var sketch = new TextSketch(file.Text);
        queries.Match(file, tree, sketch, report);
        foreach (var pattern in patterns)
        {
            pattern.Match(file, tree, sketch, report);
        }
    }

    /// <summary>Many rules list the same files, so grouping them lets a path be tested once for all of them.</summary>
    private static TextRules[] GroupTextRules(IReadOnlyList<Rule> rules)
    {
        var textRules = rules.Where(rule => rule.Regex is not null || rule.Setting is not null);
        return [.. textRules.GroupBy(rule => string.Join(' ', rule.Files)).Select(CreateTextRules)];
    }

    private static TextRules CreateTextRules(IEnumerable<Rule> rulesWithSameFiles)
    {
        var regexRules = rulesWithSameFiles.Where(rule => rule.Regex is not null);
        var settingRules = rulesWithSameFiles.Where(rule => rule.Setting is not null);
        return new TextRules(
            new FileFilter(rulesWithSameFiles.First()),
            [.. regexRules.Select(rule => new RegexMatcher(rule))],
            [.. settingRules.Select(rule => new SettingMatcher(rule))]
        );
    }

    private static SyntaxRules CreateSyntaxRules(Language language, IReadOnlyList<Rule> rules)
    {
        var patternRules = rules.Where(rule => rule.Pattern is not null && rule.Languages.Contains(language.Name));
        return new SyntaxRules(
            new QueryMatcher(language, rules),
            [.. patternRules.Select(rule => new PatternMatcher(rule))]
        );
    }

    /// <summary>The regex and setting rules that apply to the same files.</summary>
    private sealed record TextRules(FileFilter Files, RegexMatcher[] Regexes, SettingMatcher[] Settings);

    /// <summary>The query and pattern rules of one language.</summary>
    private sealed record SyntaxRules(QueryMatcher Queries, PatternMatcher[] Patterns);
}
