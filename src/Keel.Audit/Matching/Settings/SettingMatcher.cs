using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching.Settings;

/// <summary>Runs one setting rule on the documents of a configuration file.</summary>
internal sealed class SettingMatcher(Rule rule)
{
    private readonly SettingPath[] _paths = Parse(rule.Setting!.Paths);
    private readonly SettingPath[] _has = Parse(rule.Setting.Has);
    private readonly SettingPath[] _lacks = Parse(rule.Setting.Lacks);

    /// <summary>False if the file's text shows that the rule cannot match, so that it need not be parsed.</summary>
    /// <param name="isResolved">Whether the settings include keys from other files.</param>
    public bool MayMatch(SourceFile file, in TextSketch sketch, bool isResolved = false)
    {
        if (rule.Keywords.Length == 0)
        {
            return MayHoldAnyPath(sketch, isResolved);
        }

        return sketch.MayHoldAny(rule.Keywords)
            && MayHoldAnyPath(sketch, isResolved)
            && file.Text.AsSpan().ContainsAny(rule.KeywordSearch);
    }

    public void Match(SourceFile file, List<Setting> documents, Action<Hit> report)
    {
        foreach (var document in documents)
        {
            foreach (var match in _paths.SelectMany(path => path.FindFrom(document, document)))
            {
                if (MeetsConditions(match.Setting, document))
                {
                    var site = SiteOf(file, match);
                    report(new Hit(rule, site) { Flow = FlowTo(site, match.Setting, document) });
                }
            }
        }
    }

    private static SettingPath[] Parse(string[] paths) => Array.ConvertAll(paths, path => new SettingPath(path));

    private bool MayHoldAnyPath(in TextSketch sketch, bool isResolved)
    {
        foreach (var path in _paths)
        {
            if (sketch.MayHoldOneOfEach(isResolved ? path.OuterStems : path.RequiredStems))
            {
                return true;
            }
        }

        return false;
    }

    private bool MeetsConditions(Setting setting, Setting document)
    {
        return _has.All(LeadsSomewhere) && !_lacks.Any(LeadsSomewhere);

        bool LeadsSomewhere(SettingPath path) => path.FindFrom(setting, document).Any();
    }

    /// <summary>Shows where the values that the rule tested are written. Empty if they all stand in place.</summary>
    private (Site Site, string Note)[] FlowTo(Site site, Setting reported, Setting document)
    {
        var tested = _has.SelectMany(path => path.FindFrom(reported, document).Take(1)).Select(found => found.Setting);
        List<(Site Site, string Note)> steps = [];
        foreach (var setting in tested.Prepend(reported))
        {
            if (setting.Origin is { } origin)
            {
                steps.Add((origin, $"the value of {setting.Key} is written here"));
            }
        }

        return steps.Count == 0 ? [] : [.. steps, (site, "used here")];
    }

    /// <summary>
    /// The text to report. It is the whole setting, unless the setting spans several lines, as a script does. Then it
    /// is only the part that the regular expression matched, if that can be found.
    /// </summary>
    private static Site SiteOf(SourceFile file, SettingMatch match)
    {
        var start = match.Setting.Start;
        var end = Math.Clamp(match.Setting.End, start, file.Text.Length);
        var text = file.Text.AsSpan(start..end).TrimEnd();

        var matched = match.MatchedText.AsSpan().Trim();
        if (!matched.IsEmpty && text.Contains('\n'))
        {
            var distance = text.IndexOf(matched);
            if (distance >= 0)
            {
                return new Site(file.Path, start + distance, start + distance + matched.Length);
            }
        }

        return new Site(file.Path, start, start + Math.Max(text.Length, 1));
    }
}
