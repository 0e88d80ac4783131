using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>Lists the routes of each small project in <c>Routes/</c>, whose README describes the format.</summary>
public sealed class RouteSampleTests : IDisposable
{
    private const string RoutePrefix = "route ";
    private const string EmptyColumn = " | -";

    private static readonly string Folder = Repository.PathOf("tests/Keel.EndToEndTests/Audit/Routes");

    private readonly World _world = new();

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.txt").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void The_routes_are_those_that_the_sample_expects(string name)
    {
        var sample = File.ReadAllText(Path.Join(Folder, $"{name}.txt"));
        foreach (var (path, content) in AuditCase.Parse(sample).Files)
        {
            _world.Write(path, content);
        }

        var report = _world.Keel("audit", "routes", ".", "--json").Exits(0).Json();

        var expected = sample.Split('\n').Where(line => line.StartsWith(RoutePrefix)).ToList();
        var actual = Items(report, "routes").Select(Describe).ToList();
        var missing = expected.Except(actual).Select(line => $"missing {line}");
        var unexpected = actual.Except(expected).Select(line => $"unexpected {line}");
        var differences = string.Join('\n', missing.Concat(unexpected));
        Assert.True(differences.Length == 0, differences);
        Assert.Equal(expected.Count, actual.Count);
        Assert.True((bool)report["complete"]!);
    }

    private static IEnumerable<JsonNode> Items(JsonNode owner, string list) =>
        owner[list]!.AsArray().OfType<JsonNode>();

    private static string Describe(JsonNode route)
    {
        var methods = string.Join(',', Items(route, "methods").Select(method => $"{method}").DefaultIfEmpty("ANY"));
        var start = (bool)route["mounted"]! ? "" : "<?>";
        var guards = Column(Items(route, "guards").Select(DescribeGuard));
        var inputs = Column(Items(route, "inputs").Select(input => $"{input["in"]}:{input["name"]}"));
        var sinks = Column(Items(route, "sinks").Select(sink => $"{sink["kind"]}"));
        var handler = DescribeHandler(route["handler"]!);
        var line = $"{RoutePrefix}{methods} {start}{route["path"]} -> {handler}{guards}{inputs}{sinks}";
        while (line.EndsWith(EmptyColumn))
        {
            line = line[..^EmptyColumn.Length];
        }

        return line;
    }

    private static string Column(IEnumerable<string> items) => $" | {string.Join(' ', items.DefaultIfEmpty("-"))}";

    private static string NameOf(JsonNode named) => $"{named["name"]}" is { Length: > 0 } name ? name : "(anonymous)";

    private static string DescribeHandler(JsonNode handler)
    {
        var origin = $"{handler["origin"]}";
        return origin == "project" ? NameOf(handler) : $"{NameOf(handler)} ({origin})";
    }

    private static string DescribeGuard(JsonNode guard)
    {
        var kind = $"{guard["kind"]}" == "unknown" ? "" : $":{guard["kind"]}";
        var doubt = (bool)guard["conditional"]! ? "?" : "";
        return NameOf(guard) + kind + doubt;
    }
}
