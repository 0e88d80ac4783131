namespace Keel.Audit.Routes.Listing;

/// <summary>
/// Removes the routes that were found more than once. Set-up code may run both on its own and from its caller. The
/// first run then finds the same routes as the second, but without what the caller adds.
/// </summary>
internal static class RouteDuplicates
{
    /// <summary>The routes of one call that are compared with each other, which takes quadratic time.</summary>
    private const int MaxCompared = 500;

    /// <summary>The remaining routes, in the order of their paths.</summary>
    public static List<Route> Remove(List<Route> routes)
    {
        var distinct = routes
            .GroupBy(route => (route.Site, route.Path, Methods: string.Join(' ', route.Methods), route.HandlerName))
            .Select(same => same.MaxBy(route => (route.IsMounted, route.Guards.Length))!);
        return
        [
            .. distinct
                .GroupBy(route => route.Site)
                .SelectMany(WithoutPartial)
                .OrderBy(route => route.Path, StringComparer.Ordinal),
        ];
    }

    private static IEnumerable<Route> WithoutPartial(IEnumerable<Route> ofOneCall) =>
        ofOneCall.Where(route => route.IsMounted || !ofOneCall.Take(MaxCompared).Any(other => IsPartOf(route, other)));

    private static bool IsPartOf(Route part, Route whole)
    {
        var knownEnd = part.Path.Split(Route.UnknownPart)[^1].TrimEnd('/');
        if (!whole.Path.TrimEnd('/').EndsWith(knownEnd, StringComparison.Ordinal))
        {
            return false;
        }

        var isSameAction = part.Handler is null || part.HandlerName == whole.HandlerName;
        return isSameAction && Knowledge(whole).CompareTo(Knowledge(part)) > 0;
    }

    private static (bool IsMounted, bool IsWhollyKnown, int Length) Knowledge(Route route) =>
        (route.IsMounted, !route.Path.Contains(Route.UnknownPart), route.Path.Length);
}
