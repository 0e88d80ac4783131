using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// Where routes are shown, and how they hold up in rescans and shards. <see cref="RouteSampleTests"/> covers what each
/// framework does.
/// </summary>
public sealed class RouteTests : IDisposable
{
    private const string Server = """
        const app = require('express')();
        app.use('/shop', require('./routes/orders'));

        """;

    private const string Orders = """
        const router = require('express').Router();
        const { exec } = require('child_process');
        router.post('/orders', function pack(req, res) {
          exec('tar ' + req.body.name);
        });
        module.exports = router;

        """;

    private readonly World _world = new();

    public RouteTests()
    {
        _world.Write("server.js", Server);
        _world.Write("routes/orders.js", Orders);
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_text_has_a_block_for_each_route_and_a_count()
    {
        var run = _world.Keel("audit", "routes", ".").Exits(0);

        Assert.Equal(
            """
            POST /shop/orders
              handler  pack  routes/orders.js:3
              guards   none
              inputs   body name
              sinks    command at routes/orders.js:4

            1 route (express): 0 with a known login check, 0 public on purpose, 1 with sinks, 0 with unknown parts.

            """,
            run.Output
        );
    }

    [Fact]
    public void A_folder_called_routes_is_audited_unless_a_path_follows()
    {
        var audit = _world.Keel("audit", "routes", "--json").Exits(0);

        Assert.Contains("keel audit routes .", audit.Error);
        Assert.Equal(["orders.js"], audit.Json().Rows("findings", "path").Distinct());
        Assert.Equal(["/shop/orders"], ListRoutes().Rows("routes", "path"));
    }

    [Fact]
    public void Without_that_folder_the_path_may_be_left_out()
    {
        using var world = new World();
        world.Write("app.js", "require('express')().get('/', (req, res) => res.end());\n");

        Assert.Equal(["/"], world.Keel("audit", "routes", "--json").Exits(0).Json().Rows("routes", "path"));
    }

    [Fact]
    public void A_rescan_sees_a_prefix_that_changed_in_another_file()
    {
        var cold = ListRoutes().ToJsonString();
        Assert.Equal(cold, ListRoutes().ToJsonString());

        _world.Write("server.js", Server.Replace("/shop", "/store"));

        Assert.Equal(["/store/orders"], ListRoutes().Rows("routes", "path"));
    }

    [Fact]
    public void The_html_report_shows_routes_as_text_and_shards_merge_to_the_same()
    {
        _world.Write("server.js", Server.Replace("/shop", "/<b>"));
        var whole = _world.Keel("audit", "--format", "html").Exits(0).Output;
        var shards = Enumerable
            .Range(1, 2)
            .Select(index => _world.Keel("audit", "--shard", $"{index}/2", "--json").Exits(0).Output)
            .ToList();
        _world.Write("1.json", shards[0]);
        _world.Write("2.json", shards[1]);

        var merged = _world.Keel("audit", "merge", "1.json", "2.json", "--format", "html").Exits(0).Output;

        Assert.Contains("<b>POST</b> /&lt;b&gt;/orders", whole);
        Assert.Equal(whole, merged);
    }

    [Fact]
    public void A_secret_in_a_path_or_an_argument_is_masked()
    {
        var hook = $"app.post('/hook/{AuditWorld.Token}', check('{AuditWorld.Token}'), (req, res) => res.end());\n";
        _world.Write("server.js", Server + hook);

        var report = ListRoutes();

        Assert.Equal(2, report["routes"]!.AsArray().Count);
        Assert.DoesNotContain(AuditWorld.Token, report.ToJsonString());
    }

    [Fact]
    public void Set_up_code_that_never_ends_is_reported_as_a_gap()
    {
        _world.Write("server.js", Server + "function grow(router) { grow(router); grow(router); }\ngrow(app);\n");

        var report = ListRoutes();

        Assert.False((bool)report["complete"]!);
        Assert.Equal(["/shop/orders"], report.Rows("routes", "path"));
        Assert.Contains("in server.js may be missing", _world.Audit().TextAt("notes.0"));
    }

    [Fact]
    public void A_project_can_give_kinds_to_its_guards_and_describe_its_own_framework()
    {
        _world.Write("jobs.js", "require('tiny-web').on('/jobs', [staffOnly], function start() {});\n");
        _world.Write(
            ".keel/rules/routes.yaml",
            """
            version: 1
            language: javascript
            frameworks:
              - name: tiny-web
                keywords: [tiny-web]
                calls:
                  - match: tiny-web.on
                    does: route
                    on: application
                    operands: { path: 0, guards: 1, handler: 2 }
                    methods: [POST]
                guards:
                  authorization: ["@.staffOnly"]
            """
        );

        var route = ListRoutes()["routes"]![0]!;

        Assert.Equal("tiny-web /jobs", $"{route["framework"]} {route["path"]}");
        Assert.Equal(["staffOnly authorization"], route.Rows("guards", "name kind"));
    }

    [Theory]
    [InlineData("calls: [{ match: a, does: rout }]", "route")]
    [InlineData("calls: [{ match: a, does: route, operands: { pth: 0 } }]", "path")]
    [InlineData("calls: [{ match: a, does: resource, actions: { show: GET } }]", "GET member/edit")]
    [InlineData("guards: { authentification: [a] }", "authentication")]
    public void A_mistake_in_a_framework_is_reported_with_its_line(string mistake, string hint)
    {
        _world.Write(".keel/rules/routes.yaml", $"frameworks:\n  - name: mine\n    {mistake}\n");

        var run = _world.Keel("audit", "routes", ".").Exits(2);

        Assert.Contains("routes.yaml:3", run.Error);
        Assert.Contains(hint, run.Error);
    }

    [Fact]
    public void A_review_is_told_the_routes_of_its_files()
    {
        _world.WithFakeModel();
        _world.Model.Improvise(_ => Say("""{"findings":[]}"""));

        _world.Audit("--model", "fake/test-model", "--review");

        Assert.Contains(_world.Model.Requests, request => request.Raw.Contains("POST /shop/orders"));
    }

    [Fact]
    public void The_tool_lists_routes_with_their_prefixes_but_none_in_a_file_that_may_not_be_read()
    {
        _world.WithFakeModel();
        _world.Write("routes/closed.js", "require('express')().get('/closed', (req, res) => res.end());\n");

        var call = Call("Audit", new { path = "routes", routes = true });
        var result = _world.Calls(["--disallowedTools", "Read(closed.js)"], call).Single();

        result.Succeeds("POST /shop/orders -> pack at routes/orders.js:3");
        Assert.DoesNotContain("closed", result.Text);
    }

    private JsonNode ListRoutes() => _world.Keel("audit", "routes", ".", "--json").Exits(0).Json();
}
