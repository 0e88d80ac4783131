using System.Reflection;

namespace Keel.Tests;

/// <summary>Finds files in the checkout that the tests were built from. The build records its root.</summary>
internal static class Repository
{
    private static readonly string Root = ReadRoot();

    /// <summary>The absolute form of a path that is relative to the repository's root.</summary>
    public static string PathOf(string relative) => Path.Join(Root, relative);

    private static string ReadRoot()
    {
        var metadata = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return metadata.Single(item => item.Key == "RepositoryRoot").Value!;
    }
}
