namespace Keel.Audit.Matching;

/// <summary>Helps to search for names in which <c>*</c> stands for any characters.</summary>
internal static class Wildcards
{
    /// <summary>
    /// For each name, its longest part without a wildcard. Whatever the name matches holds that part.
    /// </summary>
    public static string[] StemsOf(string[] names) =>
        Array.ConvertAll(names, name => name.Split('*').MaxBy(part => part.Length)!);
}
