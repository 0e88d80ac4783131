namespace Keel.Audit.Routes.Building;

/// <summary>The paths and names that a resource such as <c>photos</c> stands for.</summary>
internal static class ResourceRoutes
{
    /// <summary>The place of the actions on all records.</summary>
    public const string Collection = "collection";

    /// <summary>The place of the actions on one record.</summary>
    public const string Member = "member";

    /// <summary>The place of whatever else is declared inside the resource.</summary>
    public const string Nested = "nested";

    /// <summary>In the path of a place, stands for the resource's name in the singular.</summary>
    private const string SingularToken = "$singular";

    private static readonly string[] Sibilants = ["ss", "x", "ch", "sh", "tus"];

    /// <summary>The path of a place, relative to what is around the resource.</summary>
    public static string PathOf(Router resource, string place)
    {
        var places = resource.Model!.Places;

        // A name such as "photos.comments" nests one resource in another.
        var names = places.ContainsKey(Nested) ? resource.Name!.Split('.') : [resource.Name!];
        var path = "";
        foreach (var outer in names[..^1])
        {
            path = RoutePaths.Join(RoutePaths.Join(path, outer), Fill(places[Nested], outer));
        }

        path = RoutePaths.Join(path, resource.Paths?.FirstOrDefault() ?? names[^1]);
        return RoutePaths.Join(path, Fill(places.GetValueOrDefault(place, ""), names[^1]));
    }

    /// <summary>Follows the regular rules of English. An irregular noun gets a wrong name, which only shows.</summary>
    public static string Singular(string name)
    {
        if (name.EndsWith("ies", StringComparison.Ordinal))
        {
            return $"{name[..^3]}y";
        }

        var endsInEs = Array.Exists(Sibilants, ending => name.EndsWith($"{ending}es", StringComparison.Ordinal));
        return endsInEs ? name[..^2] : name.TrimEnd('s');
    }

    public static string Plural(string name)
    {
        if (name is [.., not ('a' or 'e' or 'o' or 'u'), 'y'])
        {
            return $"{name[..^1]}ies";
        }

        if (Array.Exists(Sibilants, name.EndsWith))
        {
            return $"{name}es";
        }

        return name.EndsWith('s') ? name : $"{name}s";
    }

    private static string Fill(string template, string name) =>
        template.Replace(SingularToken, Singular(name.Split('/')[^1]).Replace('-', '_'));
}
