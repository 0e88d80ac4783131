namespace Keel.EndToEndTests.Servers;

/// <summary>The programs that <c>tests/package.json</c> pins.</summary>
internal static class RealServers
{
    public static string Scripted => Repository.PathOf("tests/Keel.EndToEndTests/Servers/scripted_server.py");

    public static string Everything => Repository.PathOf("tests/node_modules/.bin/mcp-server-everything");

    /// <summary>Puts them, and a Node that is new enough for all, on the PATH.</summary>
    public static World WithRealServers(this World world)
    {
        string[] folders = [.. Directory.GetDirectories(Repository.PathOf("tests/node_modules"), "node-linux-*").Select(folder => Path.Join(folder, "bin")), Repository.PathOf("tests/node_modules/.bin")];
        world.Environment["PATH"] = string.Join(':', folders.Append(world.Environment["PATH"]));
        return world;
    }
}
