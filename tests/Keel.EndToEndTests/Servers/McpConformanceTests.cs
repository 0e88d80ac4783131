namespace Keel.EndToEndTests.Servers;

/// <summary>
/// Runs the client scenarios of the protocol's own suite. A scripted model calls the tool that the scenario's server
/// offers.
/// </summary>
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
        using var world = CreateClient(
            $"{World.Binary} -p Go --allowedTools mcp__s",
            oauthSetting: "openBrowser: true"
        );

        var run = RunScenario(world, scenario);

        Assert.True(run.Error.Contains(" 0 failed"), $"{run}");
    }

    [Fact]
    public void A_session_opens_no_browser_and_uses_what_login_has_stored()
    {
        using var world = CreateClient(
            $"""
            {World.Binary} mcp list >before
            {World.Binary} mcp login s
            BROWSER=false {World.Binary} mcp list >after
            """
        );

        RunScenario(world, "auth/metadata-default").Exits(0);

        Assert.Contains("keel mcp login s", world.Text("before"));
        Assert.Contains("connected", world.Text("after"));
        Assert.Equal("600\n", world.Shell("stat -c %a ~/.local/state/keel/mcp/*"));
    }

    [Fact]
    public void No_sign_in_is_tried_at_guessed_endpoints_where_PKCE_cannot_be_confirmed()
    {
        using var world = CreateClient($"{World.Binary} mcp login s >said 2>&1");

        var run = RunScenario(world, "auth/2025-03-26-oauth-endpoint-fallback");

        Assert.Contains("Missing: authorization-request", run.Error);
        Assert.Contains("metadata", world.Text("said"));
    }

    /// <summary>
    /// Writes the script that the suite runs as its client. The script hands the address and the credentials of the
    /// scenario to Keel's settings, and then runs the commands.
    /// </summary>
    private static World CreateClient(string commands, string oauthSetting = "")
    {
        var world = new World().WithRealServers();
        world.WithFakeModel(
            settings: $$"""
            mcp:
              s:
                url: '${URL}'
                elicitation: defaults
                oauth:
                  {{oauthSetting}}
                  clientId: '${ID:-}'
                  clientSecret: '${SECRET:-}'
                  clientMetadataUrl: 'https://conformance-test.local/client-metadata.json'
            """
        );
        world.Model.Improvise(CallTheServersTool);
        world.Environment["BROWSER"] = world.Write(
            "~/browser",
            """
            #!/usr/bin/python3
            import sys, urllib.request
            urllib.request.urlopen(sys.argv[1])

            """
        );
        world.Write(
            "~/context-field",
            """
            #!/usr/bin/python3
            import json, os, sys
            context = json.loads(os.environ.get("MCP_CONFORMANCE_CONTEXT", "{}"))
            print(context.get(sys.argv[1], ""))
            """
        );
        world.Write(
            "~/client",
            $"""
            #!/bin/sh
            export URL="$1"
            export ID="$(~/context-field client_id)"
            export SECRET="$(~/context-field client_secret)"
            exec </dev/null
            {commands}
            """
        );
        world.Shell("chmod +x ~/browser ~/context-field ~/client");
        return world;
    }

    private static Step CallTheServersTool(Request request)
    {
        var tool = request.Tools.Find(name => name.StartsWith("mcp__"));
        var hasCalled = request.Results.Count > 0;
        if (tool is null || hasCalled)
        {
            return Say("Done.");
        }

        return Call(tool, new { a = 1, b = 2 });
    }

    private static Finished RunScenario(World world, string scenario)
    {
        string[] command = ["conformance", "client", "--command", world.PathOf("~/client"), "--scenario", scenario];
        return world.Start("/usr/bin/env", command).Finish();
    }
}
