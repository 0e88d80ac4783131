using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

internal static class AuditWorld
{
    public const string WeakPython = "import hashlib\ndigest = hashlib.md5(data)\n";

    // In two parts, so that scanners do not take this file for a leak.
    public static readonly string Token = "ghp_" + "R8kQ2mZ7xW4vB9nL5tY1cF6hJ3dS0gPaUeKi";

    public static JsonNode Audit(this World world, params string[] arguments) =>
        world.Keel(["audit", "--json", .. arguments]).Exits(0).Json();

    /// <summary>The named members of each item of a list, as one line.</summary>
    public static List<string> Rows(this JsonNode report, string list, string members) =>
        [.. report[list]!.AsArray().Select(item => string.Join(' ', members.Split(' ').Select(name => item![name])))];
}
