namespace Keel.EndToEndTests.Servers;

/// <summary>
/// Finds the servers that tests talk to: those that <c>tests/package.json</c> pins, and the scripted one.
/// </summary>
internal static class RealServers
{
    public static string Scripted => Repository.PathOf("tests/Keel.EndToEndTests/Servers/scripted_server.py");

    public static string Everything => Repository.PathOf("tests/node_modules/.bin/mcp-server-everything");

    private static string NodeFolder => Repository.PathOf("artifacts/node");

    /// <summary>Puts the pinned servers, and a Node that is new enough for all of them, on the PATH.</summary>
    public static World WithRealServers(this World world)
    {
        var installedPrograms = Repository.PathOf("tests/node_modules/.bin");
        world.Environment["PATH"] = $"{NodeFolder}:{installedPrograms}:{world.Environment["PATH"]}";
        return world;
    }

    /// <summary>
    /// Makes sure that some Node is on the PATH, which lacks any that a version manager installed. The system's Node
    /// comes first, since the clients support older ones.
    /// </summary>
    public static T WithAnyNode<T>(this T scratch)
        where T : Scratch
    {
        scratch.Environment["PATH"] += $":{NodeFolder}";
        return scratch;
    }
}
