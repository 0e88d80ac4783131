using Keel.Platform.Walking;

namespace Keel.Audit.Routes.Building;

/// <summary>Whether a guard applies to a route.</summary>
internal enum Coverage
{
    No,

    /// <summary>A path is computed, or the guard covers only some of the route's requests.</summary>
    Maybe,
    Yes,
}

/// <summary>
/// Matches the path of a route against the pattern of a guard, segment by segment. In a pattern, <c>**</c>, a final
/// <c>*</c> and forms such as <c>:rest*</c> stand for any number of segments. A parameter stands for one.
/// </summary>
internal static class PathPattern
{
    private const string AnySegments = "**";

    /// <summary>Starts a pattern whose parameters match only parameters.</summary>
    private const char SamePathMark = '\0';

    private const string NegativeLookahead = "((?!";

    /// <summary>The pattern for a path and everything below it.</summary>
    public static string ForPrefix(string path) => $"{path.TrimEnd('/')}/{AnySegments}";

    /// <summary>The pattern for routes that are written with the same path, apart from wildcards.</summary>
    public static string ForSamePath(string path) => SamePathMark + path;

    /// <param name="prefix">The path that the patterns are relative to.</param>
    public static Coverage Match(IEnumerable<string> patterns, string prefix, string path) =>
        patterns.Select(pattern => Match(pattern, prefix, path)).DefaultIfEmpty(Coverage.No).Max();

    private static Coverage Match(string pattern, string prefix, string path)
    {
        var isSamePath = pattern.StartsWith(SamePathMark);
        pattern = pattern.TrimStart(SamePathMark);
        var relativePath = path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..] : path;
        var lookahead = pattern.IndexOf(NegativeLookahead, StringComparison.Ordinal);
        if (lookahead >= 0)
        {
            return MatchAllExcept(
                pattern[..lookahead],
                pattern[(lookahead + NegativeLookahead.Length)..],
                relativePath
            );
        }

        var coverage = MatchSegments(SegmentsOf(pattern), SegmentsOf(relativePath), isSamePath);
        return isSamePath && coverage == Coverage.Maybe ? Coverage.No : coverage;
    }

    /// <summary>Matches the usual form of "everything but", as in <c>/((?!api|static).*)</c>.</summary>
    private static Coverage MatchAllExcept(string start, string alternatives, string path)
    {
        if (!path.StartsWith(start, StringComparison.Ordinal))
        {
            return Coverage.No;
        }

        var excluded = alternatives.Split(')')[0].Split('|');
        var isExcluded = excluded.Any(name => path.AsSpan(start.Length).StartsWith(name, StringComparison.Ordinal));
        return isExcluded ? Coverage.No : Coverage.Yes;
    }

    private static string[] SegmentsOf(string path) => path.Split('/', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsParameter(string segment) => segment is [':' or '{' or '<' or '[', ..];

    private static bool IsRest(string segment, bool isLast) =>
        segment is AnySegments or "(.*)" or ['{', '*', ..] or [':', .., '*' or '+'] || (isLast && segment is "*");

    /// <summary>
    /// Only the first segment that stands for several is matched in full, by comparing what follows it with the end
    /// of the path. That takes linear time.
    /// </summary>
    private static Coverage MatchSegments(string[] pattern, string[] path, bool isSamePath)
    {
        for (var index = 0; index < pattern.Length; index++)
        {
            if (IsRest(pattern[index], isLast: index == pattern.Length - 1))
            {
                return MatchEnd(pattern[(index + 1)..], path[index..]);
            }

            var isComputed =
                pattern[index].Contains(Route.UnknownPart)
                || (index < path.Length && path[index].Contains(Route.UnknownPart));
            if (isComputed)
            {
                return Coverage.Maybe;
            }

            if (index >= path.Length || !MatchesSegment(pattern[index], path[index], isSamePath))
            {
                return Coverage.No;
            }
        }

        return pattern.Length == path.Length ? Coverage.Yes : Coverage.No;
    }

    private static Coverage MatchEnd(string[] pattern, string[] path)
    {
        if (pattern.Contains(AnySegments))
        {
            var literals = pattern.Where(segment => !segment.Contains('*'));
            return literals.All(path.Contains) ? Coverage.Yes : Coverage.No;
        }

        var pairs = pattern.Reverse().Zip(path.Reverse());
        var matches =
            path.Length >= pattern.Length
            && pairs.All(pair => MatchesSegment(pair.First, pair.Second, isSamePath: false));
        return matches ? Coverage.Yes : Coverage.No;
    }

    private static bool MatchesSegment(string pattern, string segment, bool isSamePath)
    {
        if (IsParameter(pattern))
        {
            return !isSamePath || IsParameter(segment);
        }

        return pattern == segment || (pattern.Contains('*') && Glob.MatchesName(pattern, segment));
    }
}
