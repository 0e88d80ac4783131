using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Walking;

namespace Keel.Audit.Matching.Settings;

/// <summary>Keys parted by dots, and perhaps <c> = </c> and a regular expression for the value.</summary>
internal sealed class SettingPath
{
    private readonly string[][] _steps;
    private readonly bool _isFromTop;
    private readonly Lazy<Regex>? _value;

    public SettingPath(string text)
    {
        var parts = text.Split(" = ", 2);
        (_isFromTop, _steps) = (
            text.StartsWith('/'),
            Array.ConvertAll(parts[0].Trim().TrimStart('/').Split('.'), step => step.Split('|'))
        );
        _value = parts is [_, var pattern]
            ? new(() => new Regex(pattern, RegexOptions.None, Expressions.MatchLimit))
            : null;
    }

    /// <summary>A text can match only if it holds one of each of these.</summary>
    public string[][] Needs =>
        field ??= [
            .. _steps
                .Where(step => step is not (["^"] or ["stage" or "final" or "user"]))
                .Select(step => Array.ConvertAll(step, key => key.Split('*').MaxBy(part => part.Length)!)),
        ];

    public void Check() =>
        _ = _steps.Any(step => step.Any(key => key is "" || key.Contains(' ')))
            ? throw new FormatException(
                "a setting is keys parted by dots, and then perhaps ' = ' and a regular expression."
            )
            : _value?.Value;

    /// <summary>Each setting that the path leads to, with the part of its value that matched. One without a value is tested by its key.</summary>
    public IEnumerable<(Setting Setting, string? Matched)> From(Setting start, Setting document)
    {
        IEnumerable<Setting> found = [_isFromTop ? document : start];
        foreach (var step in _steps)
        {
            found = step switch
            {
                ["**"] => WithDescendants(found),
                ["^"] => found.Select(setting => setting.Parent).OfType<Setting>(),
                _ => found
                    .SelectMany(setting => setting.Children)
                    .Where(child => Array.Exists(step, key => Glob.MatchesName(key, child.Key)))
                    .Distinct(),
            };
        }

        return found
            .Select(setting => (Setting: setting, Match: _value?.Value.Match(setting.Value ?? setting.Key)))
            .Where(item => item.Match?.Success != false)
            .Select(item => (item.Setting, item.Match?.Value));
    }

    /// <summary>Each once, however many aliases lead to it.</summary>
    private static List<Setting> WithDescendants(IEnumerable<Setting> roots)
    {
        List<Setting> all = [.. roots];
        HashSet<Setting> seen = [.. all];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange(all[i].Children.FindAll(seen.Add));
        }

        return all;
    }
}
