using System.Net.Http.Headers;
using System.Net.Http.Json;

namespace Keel.EndToEndTests.Remote;

/// <summary>What the server refuses.</summary>
public sealed class AccessTests
{
    private const int MaxBodyBytes = 4 * 1024 * 1024;

    [Theory]
    [InlineData("serve")]
    [InlineData("web")]
    public async Task Every_route_refuses_a_missing_or_wrong_token_and_a_foreign_host_or_origin(string command)
    {
        using var world = new World().WithFakeModel();
        using var server = new Served(world, command, "--public-url", "https://box.example.net");

        string?[] badTokens = [null, "wrong", server.Token[..^1], $"{server.Token}x"];
        foreach (var operation in await Contract.CheckAsync(world, server))
        {
            foreach (var token in badTokens)
            {
                var status = await StatusAsync(server, operation, token);
                Assert.True(status == 401, $"{operation} answered a bad token with {status}.");
            }

            Assert.Equal(403, await StatusAsync(server, operation, server.Token, host: "evil.example"));
            Assert.Equal(403, await StatusAsync(server, operation, server.Token, origin: "http://127.0.0.1:1"));
        }

        // Only the WebSocket takes its token from the query.
        Assert.Equal(401, await StatusAsync(server, $"GET /health?token={server.Token}", token: null));

        Assert.Equal(403, await StatusAsync(server, "GET /health", server.Token, origin: "null"));
        Assert.Equal(200, await StatusAsync(server, "GET /health", server.Token, origin: server.Url));
        var statusThroughProxy = await StatusAsync(
            server,
            "GET /health",
            server.Token,
            host: "box.example.net",
            origin: "https://box.example.net"
        );
        Assert.Equal(200, statusThroughProxy);

        // The web app's own files need no token.
        Assert.Equal(command == "web" ? 200 : 401, await StatusAsync(server, "GET /", token: null));
        Assert.StartsWith("http://127.0.0.1:", server.Url);
        Assert.Empty(world.Model.Requests);
    }

    [Fact]
    public async Task A_stored_call_counts_as_refused_by_what_happened_and_not_by_what_it_printed()
    {
        using var world = new World();
        world.Calls(
            ["--allowedTools", "Bash", "--disallowedTools", "Bash(touch *)"],
            Bash("echo Permission denied: by the command; exit 1"),
            Bash("touch made")
        );
        using var server = new Served(world);

        var id = Path.GetFileName(Path.GetDirectoryName(world.SessionLog()));
        var session = await server.CallAsync("GET", $"/api/session/{id}");

        var calls = session["messages"]!.AsArray().Where(message => message!.TextAt("kind") == "tool");
        Assert.Equal(["false", "true"], calls.Select(call => call!.TextAt("refused")));
    }

    [Fact]
    public async Task It_is_read_only_whatever_the_settings_the_request_or_an_accepted_plan_say()
    {
        using var world = new World().WithFakeModel(
            settings: "permissions: {defaultMode: bypassPermissions, allow: [Write, Bash]}\n"
        );
        world.Model.Play(
            Call("ExitPlanMode", new { plan = "Write." }),
            Write("made", "x"),
            Bash("touch ran"),
            Say("Done.")
        );
        using var server = new Served(world);

        await server.CallAsync("POST", "/api/prompt", new { prompt = "Go.", mode = "ask" }, status: 403);
        await server.CallAsync("POST", "/api/audit/fix", new { id = "any" }, status: 403);
        await server.CallAsync(
            "POST",
            "/api/tool",
            new { name = "Bash", input = new { command = "touch ran" } },
            status: 403
        );

        using var stream = await server.PromptAsync("Go.");
        var plan = await stream.NextAsync("plan_review");
        await server.CallAsync("PATCH", $"/api/session/{plan.TextAt("sessionId")}", new { mode = "auto" }, status: 403);
        await server.CallAsync("POST", $"/api/approvals/{plan.TextAt("requestId")}", new { allow = true });
        await stream.NextAsync("done");

        Assert.Equal(["false", "true", "true"], stream.All("tool_result").Select(result => result.TextAt("refused")));
        Assert.Empty(Directory.GetFiles(world.Project));
        var status = await server.CallAsync("GET", "/api/status");
        Assert.Equal("true", status.TextAt("readOnly"));
    }

    [Fact]
    public async Task A_request_reaches_only_the_served_folders_and_their_sessions()
    {
        using var world = new World().WithFakeModel();
        world.Write("../second/a.txt", "served");
        world.Write("../project-other/b.txt", "private");
        world.Link("link", world.PathOf("../project-other"));
        world.Model.Play(Say("Elsewhere."));
        var foreignRun = world.KeelIn("../project-other", "-p", "Hi.", "--output-format", "json");
        var foreignId = foreignRun.Json().TextAt("session_id");
        using var server = new Served(world, "serve", "--dir", "../second", "--permission-mode", "ask");

        string[] outsideFolders = ["..", "../project-other", "link", "/", "missing/../..", "a\0b"];
        foreach (var cwd in outsideFolders)
        {
            await server.CallAsync("POST", "/api/prompt", new { prompt = "Hi.", cwd }, status: 403);
            await server.CallAsync("POST", "/api/tool", new { name = "LS", cwd }, status: 403);
            await server.CallAsync("POST", "/api/audit", new { path = cwd }, status: 403);
        }

        var readInSecondFolder = new
        {
            name = "Read",
            input = new { file_path = "a.txt" },
            cwd = "../second",
        };
        var served = await server.CallAsync("POST", "/api/tool", readInSecondFolder);
        Assert.Contains("served", served.TextAt("content"));

        var readThroughLink = new { name = "Read", input = new { file_path = "link/b.txt" } };
        var refused = await server.CallAsync("POST", "/api/tool", readThroughLink);
        Assert.Contains("outside the workspace", refused.TextAt("content"));

        await server.CallAsync("GET", $"/api/session/{foreignId}", status: 404);
        await server.CallAsync("GET", "/api/session/..%2F..", status: 404);
        var listed = await server.CallAsync("GET", "/api/sessions");
        Assert.Empty(listed["sessions"]!.AsArray());
        await Contract.CheckAsync(world, server);
    }

    [Fact]
    public async Task Bodies_and_sessions_have_limits_and_nobody_waits_for_an_answer_that_cannot_come()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "serve", "--max-sessions", "1", "--permission-mode", "ask");

        // The client then waits before it sends a body, and so can read the refusal of one that is too large.
        server.Http.DefaultRequestHeaders.ExpectContinue = true;
        Assert.Equal(400, await PostPromptAsync(server, "{"));
        Assert.Equal(400, await PostPromptAsync(server, """{"prompt":7}"""));
        Assert.Equal(415, await PostPromptAsync(server, "{}", mediaType: "text/plain"));
        Assert.Equal(413, await PostPromptAsync(server, new string('x', MaxBodyBytes + 1)));

        var unstreamed = await server.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Command });
        var firstSessionPath = $"/api/session/{unstreamed.TextAt("sessionId")}";
        world.Model.Last.Results[^1].Fails("nobody can be asked");

        // A second session takes the only place, and the first cannot be reopened until that one is closed.
        using var busy = await server.PromptAsync(Scenario.Wait);
        await server.CallAsync("GET", firstSessionPath, status: 429);
        var opening = await busy.NextAsync("session");
        await server.CallAsync("DELETE", $"/api/session/{opening.TextAt("sessionId")}");
        var done = await busy.NextAsync("done");
        Assert.Equal("cancelled", done.TextAt("outcome"));
        await server.CallAsync("GET", firstSessionPath);

        var onSamePort = world.Keel("serve", "--port", server.Announcement.TextAt("port")!);
        Assert.Contains("in use", onSamePort.Exits(1).Error);
    }

    [Fact]
    public void The_token_is_private_and_the_agent_cannot_read_it()
    {
        using var world = new World().WithFakeModel();
        new Served(world).Dispose();
        var file = world.PathOf("~/.local/state/keel/api-token");
        var token = world.Text(file).Trim();

        Assert.Equal("600\n", world.Shell($"stat -c %a {file}"));

        // The last command builds the path at run time, so that the gate cannot see it.
        var pathWithoutEnd = file[..^"token".Length];
        var results = world.Calls(
            ["--add-dir", world.Home, "--permission-mode", "auto"],
            Read(file),
            Bash($"cat {file}"),
            Bash($"python3 -c \"print(open('{pathWithoutEnd}' + 'token').read())\"")
        );
        Assert.All(results, result => Assert.DoesNotContain(token, result.Text));
        results[0].Fails("credentials");

        world.Shell($"chmod 644 {file}");
        Assert.Contains("Others can read", world.Keel("serve", "--port", "0").Exits(2).Error);
    }

    [Fact]
    public async Task A_code_works_once_and_its_device_lasts_until_it_is_forgotten()
    {
        using var world = new World().WithFakeModel();
        string deviceToken;
        using (var server = new Served(world, "web"))
        {
            var code = server.Announcement.TextAt("link")!.Split("#auth=")[1];
            Assert.Equal(401, await StatusAsync(server, "GET /health", token: code));

            var paired = await server.CallAsync("POST", "/api/pair", new { code });
            deviceToken = paired.TextAt("token")!;
            await server.CallAsync("POST", "/api/pair", new { code }, status: 401);

            var filesWithToken = world.Shell($"grep -rlF -- {deviceToken} ~ || true");
            Assert.Equal("", filesWithToken);
        }

        Assert.Equal(200, await StatusAfterRestartAsync("web"));
        Assert.Equal(401, await StatusAfterRestartAsync("serve"));
        Assert.Equal(401, await StatusAfterRestartAsync("web", "--forget-devices"));

        async Task<int> StatusAfterRestartAsync(string command, params string[] flags)
        {
            using var restarted = new Served(world, command, flags);
            return await StatusAsync(restarted, "GET /health", deviceToken);
        }
    }

    private static async Task<int> PostPromptAsync(Served server, string body, string mediaType = "application/json")
    {
        using var content = new StringContent(body, encoding: null, mediaType);
        using var response = await server.Http.PostAsync("/api/prompt", content);
        return (int)response.StatusCode;
    }

    /// <summary>Makes a request with a client that sends only what it is given, and returns the status.</summary>
    /// <param name="operation">A method and a path, such as <c>GET /health</c>.</param>
    private static async Task<int> StatusAsync(
        Served server,
        string operation,
        string? token,
        string? host = null,
        string? origin = null
    )
    {
        var methodAndPath = operation.Split(' ');
        var method = new HttpMethod(methodAndPath[0]);
        using var request = new HttpRequestMessage(method, server.Url + methodAndPath[1]);
        request.Headers.Host = host;
        if (origin is not null)
        {
            request.Headers.Add("Origin", origin);
        }

        if (token is not null)
        {
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        }

        if (method != HttpMethod.Get)
        {
            // The route that pairs a device takes a code in place of a token, so the token is tried as that too.
            request.Content = JsonContent.Create(new { prompt = "Hi.", code = token });
        }

        using var http = new HttpClient();
        using var response = await http.SendAsync(request);
        return (int)response.StatusCode;
    }
}
