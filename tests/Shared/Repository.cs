using System.Reflection;

namespace Keel.Tests;

internal static class Repository
{
    private static readonly string Root = typeof(Repository)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(item => item.Key == "RepositoryRoot")
        .Value!;

    public static string PathOf(string relative) => Path.Join(Root, relative);
}
