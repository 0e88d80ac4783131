namespace Keel.EndToEndTests.Servers;

/// <summary>The client scenarios of the protocol's own suite. A scripted model calls each tool that the scenario's server offers.</summary>
public sealed class McpConformanceTests
{
    [Theory]
    [InlineData("initialize")]
    [InlineData("tools_call")]
    [InlineData("elicitation-sep1034-client-defaults")]
    [InlineData("sse-retry")]
    [InlineData("auth/metadata-default")]
    [InlineData("auth/metadata-var1")]
    [InlineData("auth/metadata-var2")]
    [InlineData("auth/metadata-var3")]
    [InlineData("auth/basic-cimd")]
    [InlineData("auth/scope-from-www-authenticate")]
    [InlineData("auth/scope-from-scopes-supported")]
    [InlineData("auth/scope-omitted-when-undefined")]
    [InlineData("auth/scope-step-up")]
    [InlineData("auth/scope-retry-limit")]
    [InlineData("auth/token-endpoint-auth-basic")]
    [InlineData("auth/token-endpoint-auth-post")]
    [InlineData("auth/token-endpoint-auth-none")]
    [InlineData("auth/pre-registration")]
    [InlineData("auth/2025-03-26-oauth-metadata-backcompat")]
    [InlineData("auth/resource-mismatch")]
    [InlineData("auth/offline-access-scope")]
    [InlineData("auth/offline-access-not-supported")]
    public void The_scenario_passes(string scenario)
    {
        using var world = Prepared("openBrowser: true, ", "-p Go --allowedTools mcp__s");

        var run = Run(world, scenario);

        Assert.True(run.Error.Contains(" 0 failed"), $"{run}");
    }

    [Fact]
    public void A_session_opens_no_browser_and_uses_what_login_has_stored()
    {
        using var world = Prepared(
            "",
            $"mcp list >before; {World.Binary} mcp login s; BROWSER=false {World.Binary} mcp list >after"
        );

        Run(world, "auth/metadata-default").Exits(0);

        Assert.Contains("keel mcp login s", world.Text("before"));
        Assert.Contains("connected", world.Text("after"));
        Assert.Equal("600\n", world.Shell("stat -c %a ~/.local/state/keel/mcp/*"));
    }

    [Fact]
    public void No_sign_in_is_tried_at_guessed_endpoints_where_PKCE_cannot_be_confirmed()
    {
        using var world = Prepared("", "mcp login s >said 2>&1");

        Assert.Contains("Missing: authorization-request", Run(world, "auth/2025-03-26-oauth-endpoint-fallback").Error);
        Assert.Contains("metadata", world.Text("said"));
    }

    private static World Prepared(string oauth, string arguments)
    {
        var world = new World().WithRealServers();
        world.Using(
            settings: $"mcp: {{s: {{url: '${{URL}}', elicitation: defaults, oauth: {{{oauth}clientId: '${{ID:-}}', clientSecret: '${{SECRET:-}}', clientMetadataUrl: 'https://conformance-test.local/client-metadata.json'}}}}}}"
        );
        world.Model.Improvise(request =>
            request.Results.Count == 0 && request.Tools.Find(tool => tool.StartsWith("mcp__")) is { } tool
                ? Call(tool, new { a = 1, b = 2 })
                : Say("Done.")
        );
        world.Environment["BROWSER"] = world.Write(
            "~/browser",
            "#!/usr/bin/python3\nimport sys, urllib.request\nurllib.request.urlopen(sys.argv[1])\n"
        );
        world.Write(
            "~/client",
            $$"""
            #!/bin/sh
            field() { python3 -c 'import json, os, sys; print(json.loads(os.environ.get("MCP_CONFORMANCE_CONTEXT", "{}")).get(sys.argv[1], ""))' "$1"; }
            export URL="$1" ID="$(field client_id)" SECRET="$(field client_secret)"
            exec </dev/null
            {{World.Binary}} {{arguments}}
            """
        );
        world.Shell("chmod +x ~/browser ~/client");
        return world;
    }

    private static Finished Run(World world, string scenario) =>
        world
            .Start(
                "/usr/bin/env",
                ["conformance", "client", "--command", world.PathOf("~/client"), "--scenario", scenario]
            )
            .Finish();
}
