namespace Keel.Audit.Flow.Code;

/// <summary>The names that the getter and the setter of a property have on the JVM.</summary>
internal static class Accessors
{
    private const string GetterPrefix = "get";
    private const string SetterPrefix = "set";
    private const string TruthPrefix = "is";

    public static string Capitalise(string name) =>
        name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..];

    /// <summary>The getter of <c>name</c> is <c>getName</c>, and that of <c>isOpen</c> is <c>isOpen</c>.</summary>
    public static string GetterOf(string property) =>
        IsTruth(property) ? property : GetterPrefix + Capitalise(property);

    /// <summary>The setter of <c>name</c> is <c>setName</c>, and that of <c>isOpen</c> is <c>setOpen</c>.</summary>
    public static string SetterOf(string property) =>
        SetterPrefix + (IsTruth(property) ? property[TruthPrefix.Length..] : Capitalise(property));

    /// <summary>
    /// The getters that a property may stand for. That of <c>url</c> may be <c>getUrl</c> or <c>getURL</c>.
    /// </summary>
    public static string[] PossibleGettersOf(string property) =>
        [GetterOf(property), GetterPrefix + WithFirstWordInCapitals(property)];

    public static string[] PossibleSettersOf(string property) =>
        [SetterOf(property), SetterPrefix + WithFirstWordInCapitals(property)];

    /// <summary>
    /// The names by which code may use a method as a property. It is empty unless that is an accessor.
    /// </summary>
    public static string[] PropertiesOf(string method)
    {
        var hasPrefix = method.StartsWith(GetterPrefix) || method.StartsWith(SetterPrefix);
        if (!hasPrefix || method.Length == GetterPrefix.Length)
        {
            return [];
        }

        var name = method[GetterPrefix.Length..];
        return [char.ToLowerInvariant(name[0]) + name[1..], name.ToLowerInvariant(), TruthPrefix + name];
    }

    private static bool IsTruth(string property) => property is ['i', 's', var third, ..] && !char.IsLower(third);

    private static string WithFirstWordInCapitals(string name)
    {
        var end = name.AsSpan().IndexOfAnyExceptInRange('a', 'z');
        return end < 0 ? name.ToUpperInvariant() : name[..end].ToUpperInvariant() + name[end..];
    }
}
