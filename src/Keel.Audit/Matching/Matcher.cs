using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Matching.Patterns;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Rules;
using Keel.Platform.Walking;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>Runs the rules that need no data flow on one file. Nothing is compiled until a keyword shows that it could match.</summary>
internal sealed class Matcher(IReadOnlyList<Rule> rules)
{
    private readonly (Func<string, bool> Covers, RegexMatcher[] Regexes, SettingMatcher[] Settings)[] _byFiles =
    [
        .. rules
            .Where(rule => rule.Regex is not null || rule.Setting is not null)
            .GroupBy(rule => string.Join(' ', rule.Files))
            .Select(group =>
                (
                    Covering(group.First()),
                    group.Where(rule => rule.Regex is not null).Select(rule => new RegexMatcher(rule)).ToArray(),
                    group.Where(rule => rule.Setting is not null).Select(rule => new SettingMatcher(rule)).ToArray()
                )
            ),
    ];

    private readonly ConcurrentDictionary<Language, (QueryMatcher Queries, PatternMatcher[] Patterns)> _byLanguage =
        new();

    /// <summary>Whether a path is among a rule's files. The name is tried first, since it rules out nearly all.</summary>
    public static Func<string, bool> Covering(Rule rule)
    {
        (string Name, Glob Whole)[] globs =
        [
            .. rule
                .Files.SelectMany(Braces.Expand)
                .Select(glob =>
                    (glob[(glob.LastIndexOf('/') + 1)..], new Glob(glob.Contains('/') ? glob : $"**/{glob}"))
                ),
        ];
        return path =>
        {
            foreach (var (name, whole) in globs)
            {
                if ((!char.IsLetter(name.LastOrDefault()) || name[^1] == path[^1]) && whole.IsMatch(path))
                {
                    return true;
                }
            }

            return globs.Length == 0;
        };
    }

    /// <param name="onlySecrets">For a file that another shard reports on, whose secrets must still be masked here.</param>
    /// <returns>False if a syntax error kept part of the file from a rule.</returns>
    public bool MatchText(SourceFile file, Action<Hit> report, bool onlySecrets = false)
    {
        var sketch = new TextSketch(file.Text);
        List<Setting>? documents = null;
        foreach (var (covers, regexes, settings) in _byFiles)
        {
            if (!covers(file.Path))
            {
                continue;
            }

            foreach (var regex in regexes)
            {
                if (
                    sketch.MayHoldAny(regex.Rule.Keywords)
                    && (!onlySecrets || regex.Rule.IsSecret)
                    && (regex.Rule.Languages is [] || regex.Rule.Languages.Contains(file.Language?.Name))
                )
                {
                    regex.Match(file, report);
                }
            }

            foreach (var setting in onlySecrets ? [] : settings)
            {
                if (setting.MayMatch(file, sketch))
                {
                    setting.Match(file, documents ??= SettingFile.Read(file), report);
                }
            }
        }

        return documents?.Exists(document => document.IsCut) != true;
    }

    public void MatchSyntax(SourceFile file, SyntaxTree tree, Action<Hit> report)
    {
        var (queries, patterns) = _byLanguage.GetOrAdd(file.Language!, language =>
            (
                new QueryMatcher(language, rules),
                [
                    .. rules
                        .Where(rule => rule.Pattern is not null && rule.Languages.Contains(language.Name))
                        .Select(rule => new PatternMatcher(rule)),
                ]
            )
        );
        var sketch = new TextSketch(file.Text);
        queries.Match(file, tree, sketch, report);
        foreach (var pattern in patterns)
        {
            pattern.Match(file, tree, sketch, report);
        }
    }
}
