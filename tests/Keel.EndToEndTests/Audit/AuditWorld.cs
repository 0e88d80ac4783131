using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>Inputs that many audit tests share, and helpers that run an audit and read its JSON report.</summary>
internal static class AuditWorld
{
    /// <summary>Code with one finding of medium severity, <c>python.weak-hash</c> on line 2.</summary>
    public const string WeakPython = """
        import hashlib
        digest = hashlib.md5(data)

        """;

    /// <summary>A made-up token, in two parts so that scanners do not take this file for a leak.</summary>
    public static readonly string Token = "ghp_" + "R8kQ2mZ7xW4vB9nL5tY1cF6hJ3dS0gPaUeKi";

    /// <summary>Runs <c>keel audit --json</c>, which must succeed, and returns the report.</summary>
    public static JsonNode Audit(this World world, params string[] arguments) =>
        world.Keel(["audit", "--json", .. arguments]).Exits(0).Json();

    /// <summary>
    /// Gives one line for each item of a list in the report. For example, <c>Rows("findings", "path line")</c> gives
    /// lines such as <c>a.py 2</c>.
    /// </summary>
    public static List<string> Rows(this JsonNode report, string list, string members)
    {
        var names = members.Split(' ');
        List<string> rows = [];
        foreach (var item in report[list]!.AsArray())
        {
            rows.Add(string.Join(' ', names.Select(name => item![name])));
        }

        return rows;
    }
}
