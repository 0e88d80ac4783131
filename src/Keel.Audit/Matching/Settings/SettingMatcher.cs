using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Matching.Settings;

/// <summary>One rule for configuration files.</summary>
internal sealed class SettingMatcher(Rule rule)
{
    private readonly SettingPath[] _paths = Parse(rule.Setting!.Paths),
        _has = Parse(rule.Setting.Has),
        _lacks = Parse(rule.Setting.Lacks);

    public bool MayMatch(SourceFile file, in TextSketch sketch)
    {
        foreach (var path in _paths)
        {
            var isPossible = rule.Keywords is [] || sketch.MayHoldAny(rule.Keywords);
            foreach (var keys in path.Needs)
            {
                isPossible = isPossible && sketch.MayHoldAny(keys);
            }

            if (isPossible)
            {
                return rule.Keywords is [] || file.Text.AsSpan().ContainsAny(rule.KeywordSearch);
            }
        }

        return false;
    }

    public void Match(SourceFile file, List<Setting> documents, Action<Hit> report)
    {
        foreach (var document in documents)
        {
            foreach (var (setting, matched) in _paths.SelectMany(path => path.From(document, document)))
            {
                if (
                    _has.All(path => path.From(setting, document).Any())
                    && !_lacks.Any(path => path.From(setting, document).Any())
                )
                {
                    report(new Hit(rule, SiteOf(file, setting, matched)));
                }
            }
        }
    }

    /// <summary>Of a script or other value with several lines, the part that matched.</summary>
    private static Site SiteOf(SourceFile file, Setting setting, string? matched)
    {
        var text = file.Text.AsSpan(setting.Start..Math.Clamp(setting.End, setting.Start, file.Text.Length)).TrimEnd();
        return text.Contains('\n') && matched?.Trim() is { Length: > 0 } part && text.IndexOf(part) is >= 0 and var at
            ? new Site(file.Path, setting.Start + at, setting.Start + at + part.Length)
            : new Site(file.Path, setting.Start, setting.Start + Math.Max(text.Length, 1));
    }

    private static SettingPath[] Parse(string[] paths) => Array.ConvertAll(paths, path => new SettingPath(path));
}
