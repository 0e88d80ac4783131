namespace Keel.EndToEndTests.Servers;

/// <summary>The programs that <c>tests/package.json</c> pins.</summary>
internal static class RealServers
{
    public static string Scripted => Repository.PathOf("tests/Keel.EndToEndTests/Servers/scripted_server.py");

    public static string Everything => Repository.PathOf("tests/node_modules/.bin/mcp-server-everything");

    private static string NodeFolder => Repository.PathOf("artifacts/node");

    /// <summary>Puts them, and a Node that is new enough for all, on the PATH.</summary>
    public static World WithRealServers(this World world)
    {
        world.Environment["PATH"] =
            $"{NodeFolder}:{Repository.PathOf("tests/node_modules/.bin")}:{world.Environment["PATH"]}";
        return world;
    }

    /// <summary>The system's Node comes first, since the clients support older ones. One of a version manager is not on the bare PATH.</summary>
    public static T WithAnyNode<T>(this T scratch)
        where T : Scratch
    {
        scratch.Environment["PATH"] += $":{NodeFolder}";
        return scratch;
    }
}
