using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Finds the part of a route that fills a parameter, such as <c>&lt;int:page&gt;</c> or <c>{page:int}</c>. It often
/// names a type, and a parameter that has no such part does not come from the route.
/// </summary>
internal static partial class RoutePlaceholders
{
    /// <summary>The first placeholder that has the name as one of its words, or an empty text if none has.</summary>
    public static string Find(string[] routes, string parameterName)
    {
        foreach (var route in routes)
        {
            foreach (Match placeholder in Placeholder().Matches(route))
            {
                if (placeholder.Value.Split('<', '>', '{', '}', ':').Contains(parameterName))
                {
                    return placeholder.Value;
                }
            }
        }

        return "";
    }

    [GeneratedRegex(@"<[^<>]*>|\{[^{}]*\}")]
    private static partial Regex Placeholder();
}
