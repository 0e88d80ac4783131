using System.Text.RegularExpressions;

namespace Keel.Audit.Routes.Building;

/// <summary>Works on the paths of routes, in the notations of all frameworks.</summary>
internal static partial class RoutePaths
{
    /// <summary>Puts one slash between two parts. The anchors of a regular expression are dropped.</summary>
    public static string Join(string prefix, string path)
    {
        path = path.TrimStart('^').TrimEnd('$');
        if (path is "" || (path is "/" && prefix.Length > 1))
        {
            return prefix;
        }

        // An optional part, as in "photos(/:page)", brings its own slash.
        var separator = path is ['(', '/' or '.', ..] ? "" : "/";
        return prefix.TrimEnd('/') + separator + path.TrimStart('/');
    }

    /// <summary>The alternatives of a path. No path is the same as an empty one.</summary>
    public static string[] OrEmpty(string[]? paths) => paths is null or [] ? [""] : paths;

    /// <summary>
    /// The names of the parameters, as in <c>:id</c>, <c>{id}</c>, <c>&lt;int:id&gt;</c> and <c>[id]</c>.
    /// </summary>
    public static IEnumerable<string> ParametersOf(string path) =>
        Parameter().Matches(path).Select(match => match.Groups["name"].Value).Distinct();

    /// <summary>
    /// Splits a path that starts with a method, as in <c>GET /orders</c>. The method is null without one.
    /// </summary>
    public static (string? Method, string Path) SplitMethod(string path)
    {
        var words = path.Split(' ', count: 2, StringSplitOptions.TrimEntries);
        return words.Length == 2 && Models.HttpMethods.All.Contains(words[0]) ? (words[0], words[1]) : (null, path);
    }

    [GeneratedRegex(
        """
            <(?:\w+:)?(?<name>[A-Za-z_]\w*)>
            | \{\*{0,2}(?<name>[A-Za-z_]\w*)[^}/]*
            | (?<=/)\[{1,2}(?:\.\.\.)?(?<name>[A-Za-z_]\w*)\]
            | (?<!\?)[:*](?<name>[A-Za-z_]\w*)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Parameter();
}
