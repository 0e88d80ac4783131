using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Platform.Walking;

namespace Keel.Audit.Matching.Settings;

/// <summary>A setting that a path leads to.</summary>
/// <param name="MatchedText">What the path's regular expression matched. Null if it has none.</param>
internal readonly record struct SettingMatch(Setting Setting, string? MatchedText);

/// <summary>
/// A path through settings, such as <c>resource.aws_db_instance|aws_rds_cluster.*.engine = ^postgres</c>. It has steps
/// with dots between them, and perhaps a regular expression for the value. A step lists keys, which may hold wildcards.
/// The step <c>**</c> goes down any number of levels, and <c>^</c> goes up one. A leading slash starts at the top.
/// In place of the regular expression, <c>includes 22 3389</c> asks for a range of ports with one of those in it.
/// </summary>
internal sealed class SettingPath
{
    /// <summary>For each step, the keys that it accepts.</summary>
    private readonly string[][] _steps;

    private readonly bool _startsAtTop;
    private readonly Lazy<Regex>? _valueTest;
    private readonly string[]? _ports;

    public SettingPath(string text)
    {
        var parts = text.Split(" = ", count: 2);
        var pathAndPorts = parts[0].Split(" includes ", count: 2);
        var steps = pathAndPorts[0].Trim().TrimStart('/').Split('.');
        _steps = Array.ConvertAll(steps, step => step.Split('|'));
        _startsAtTop = text.StartsWith('/');
        _valueTest = parts.Length > 1 ? RuleRegex.CompileEmbedded(parts[1]) : null;
        _ports = pathAndPorts.Length > 1 ? pathAndPorts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries) : null;
    }

    /// <summary>
    /// A file can match only if it contains one stem from each of these groups. A stem is a literal piece of a key,
    /// without wildcards.
    /// </summary>
    public string[][] RequiredStems => field ??= [.. _steps.Where(IsWrittenInFile).Select(Wildcards.StemsOf)];

    /// <summary>
    /// The stems of the two outermost keys, such as a Terraform block's type and first label. They are in the file even
    /// if the keys below them come from another.
    /// </summary>
    public string[][] OuterStems =>
        field ??= [.. _steps.Take(2).TakeWhile(step => step is not ["**"]).Select(Wildcards.StemsOf)];

    /// <exception cref="FormatException">A key is empty or has a space in it, or a port is no number.</exception>
    /// <exception cref="ArgumentException">The regular expression is not valid.</exception>
    public void Check()
    {
        var keys = _steps.SelectMany(step => step);
        if (keys.Any(key => key.Length == 0 || key.Contains(' ')))
        {
            throw new FormatException(
                "a setting is keys parted by dots, and then perhaps ' = ' and a regular expression."
            );
        }

        if (_ports?.All(port => ushort.TryParse(port, out _)) == false)
        {
            throw new FormatException("'includes' is followed by the numbers of ports, with spaces between them.");
        }

        RuleRegex.CheckEmbedded(_valueTest);
    }

    /// <summary>
    /// Finds each setting that the path leads to. If a setting has no value, the regular expression is tested against
    /// its key.
    /// </summary>
    public IEnumerable<SettingMatch> FindFrom(Setting start, Setting document)
    {
        IEnumerable<Setting> reached = [_startsAtTop ? document : start];
        foreach (var step in _steps)
        {
            reached = Follow(step, reached);
        }

        foreach (var setting in reached.Where(IncludesPort))
        {
            var match = _valueTest?.Value.Match(setting.Value ?? setting.Key);
            if (match is null || match.Success)
            {
                yield return new SettingMatch(setting, match?.Value);
            }
        }
    }

    private bool IncludesPort(Setting setting) =>
        _ports is null || PortRange.IncludesAny(setting.Value ?? "", Array.ConvertAll(_ports, int.Parse));

    private static bool IsWrittenInFile(string[] step)
    {
        if (step.Length != 1)
        {
            return true;
        }

        return step[0] != "^" && !DockerfileSettings.ImpliedKeys.Contains(step[0]);
    }

    private static IEnumerable<Setting> Follow(string[] step, IEnumerable<Setting> settings) =>
        step switch
        {
            ["**"] => WithDescendants(settings),
            ["^"] => settings.Select(setting => setting.Parent).OfType<Setting>(),
            _ => ChildrenWithKey(step, settings),
        };

    private static IEnumerable<Setting> ChildrenWithKey(string[] keys, IEnumerable<Setting> parents)
    {
        var children = parents.SelectMany(parent => parent.Children);
        return children.Where(child => MatchesAny(keys, child.Key)).Distinct();
    }

    private static bool MatchesAny(string[] keys, string name)
    {
        foreach (var key in keys)
        {
            if (Glob.MatchesName(key, name))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes breadth first, and gives each descendant once, however many aliases lead to it.</summary>
    private static List<Setting> WithDescendants(IEnumerable<Setting> roots)
    {
        List<Setting> all = [.. roots];
        HashSet<Setting> seen = [.. all];
        for (var index = 0; index < all.Count; index++)
        {
            foreach (var child in all[index].Children)
            {
                if (seen.Add(child))
                {
                    all.Add(child);
                }
            }
        }

        return all;
    }
}
