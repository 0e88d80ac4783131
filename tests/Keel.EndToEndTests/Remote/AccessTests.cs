using System.Net.Http.Json;

namespace Keel.EndToEndTests.Remote;

/// <summary>What the server refuses.</summary>
public sealed class AccessTests
{
    [Theory]
    [InlineData("serve")]
    [InlineData("web")]
    public async Task Every_route_refuses_a_missing_or_wrong_token_and_a_foreign_host_or_origin(string command)
    {
        using var world = new World().Using();
        using var server = new Served(world, command, "--public-url", "https://box.example.net");

        foreach (var operation in await Contract.CheckAsync(world, server))
        {
            foreach (var token in (string?[])[null, "wrong", server.Token[..^1], $"{server.Token}x"])
            {
                Assert.Equal((operation, 401), (operation, await StatusAsync(server, operation, token)));
            }

            Assert.Equal(403, await StatusAsync(server, operation, server.Token, ("Host", "evil.example")));
            Assert.Equal(403, await StatusAsync(server, operation, server.Token, ("Origin", "http://127.0.0.1:1")));
        }

        Assert.Equal(401, await StatusAsync(server, $"GET /health?token={server.Token}", null));
        Assert.Equal(403, await StatusAsync(server, "GET /health", server.Token, ("Origin", "null")));
        Assert.Equal(200, await StatusAsync(server, "GET /health", server.Token, ("Origin", server.Url)));
        Assert.Equal(
            200,
            await StatusAsync(
                server,
                "GET /health",
                server.Token,
                ("Host", "box.example.net"),
                ("Origin", "https://box.example.net")
            )
        );
        Assert.Equal(command == "web" ? 200 : 401, await StatusAsync(server, "GET /", null));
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

        var session = await server.CallAsync(
            "GET",
            $"/api/session/{Path.GetFileName(Path.GetDirectoryName(world.SessionLog()))}"
        );

        Assert.Equal(
            ["false", "true"],
            session["messages"]!
                .AsArray()
                .Where(message => message!.Str("kind") == "tool")
                .Select(message => message!.Str("refused"))
        );
    }

    [Fact]
    public async Task It_is_read_only_whatever_the_settings_the_request_or_an_accepted_plan_say()
    {
        using var world = new World().Using(
            settings: "permissions: {defaultMode: bypassPermissions, allow: [Write, Bash]}\n"
        );
        world.Model.Play(
            Call("ExitPlanMode", new { plan = "Write." }),
            Write("made", "x"),
            Bash("touch ran"),
            Say("Done.")
        );
        using var server = new Served(world);

        await server.CallAsync("POST", "/api/prompt", new { prompt = "Go.", mode = "ask" }, 403);
        await server.CallAsync("POST", "/api/audit/fix", new { id = "any" }, 403);
        await server.CallAsync("POST", "/api/tool", new { name = "Bash", input = new { command = "touch ran" } }, 403);
        using var stream = await server.PromptAsync("Go.");
        var plan = await stream.NextAsync("plan_review");
        await server.CallAsync("PATCH", $"/api/session/{plan.Str("sessionId")}", new { mode = "auto" }, 403);
        await server.CallAsync("POST", $"/api/approvals/{plan.Str("requestId")}", new { allow = true });
        await stream.NextAsync("done");

        Assert.Equal(["false", "true", "true"], stream.All("tool_result").Select(result => result.Str("refused")));
        Assert.Empty(Directory.GetFiles(world.Project));
        Assert.Equal("true", (await server.CallAsync("GET", "/api/status")).Str("readOnly"));
    }

    [Fact]
    public async Task A_request_reaches_only_the_served_folders_and_their_sessions()
    {
        using var world = new World().Using();
        world.Write("../second/a.txt", "served");
        world.Write("../project-other/b.txt", "private");
        world.Link("link", world.PathOf("../project-other"));
        world.Model.Play(Say("Elsewhere."));
        var foreign = world.KeelIn("../project-other", "-p", "Hi.", "--output-format", "json").Json().Str("session_id");
        using var server = new Served(world, "serve", "--dir", "../second", "--permission-mode", "ask");

        foreach (var cwd in (string[])["..", "../project-other", "link", "/", "missing/../..", "a\0b"])
        {
            await server.CallAsync("POST", "/api/prompt", new { prompt = "Hi.", cwd }, 403);
            await server.CallAsync("POST", "/api/tool", new { name = "LS", cwd }, 403);
            await server.CallAsync("POST", "/api/audit", new { path = cwd }, 403);
        }

        Assert.Contains(
            "served",
            (
                await server.CallAsync(
                    "POST",
                    "/api/tool",
                    new
                    {
                        name = "Read",
                        input = new { file_path = "a.txt" },
                        cwd = "../second",
                    }
                )
            ).Str("content")
        );
        Assert.Contains(
            "outside the workspace",
            (
                await server.CallAsync(
                    "POST",
                    "/api/tool",
                    new { name = "Read", input = new { file_path = "link/b.txt" } }
                )
            ).Str("content")
        );
        await server.CallAsync("GET", $"/api/session/{foreign}", status: 404);
        await server.CallAsync("GET", "/api/session/..%2F..", status: 404);
        Assert.Empty((await server.CallAsync("GET", "/api/sessions"))["sessions"]!.AsArray());
        await Contract.CheckAsync(world, server);
    }

    [Fact]
    public async Task Bodies_and_sessions_have_limits_and_nobody_waits_for_an_answer_that_cannot_come()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "serve", "--max-sessions", "1", "--permission-mode", "ask");
        server.Http.DefaultRequestHeaders.ExpectContinue = true;
        (string Body, string Type, int Status)[] cases =
        [
            ("{", "application/json", 400),
            ("{\"prompt\":7}", "application/json", 400),
            ("{}", "text/plain", 415),
            (new('x', (4 << 20) + 1), "application/json", 413),
        ];
        foreach (var (body, type, status) in cases)
        {
            using var response = await server.Http.PostAsync(
                "/api/prompt",
                new StringContent(body, null, type),
                TestContext.Current.CancellationToken
            );
            Assert.Equal(status, (int)response.StatusCode);
        }

        var first = (await server.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Command })).Str("sessionId");
        world.Model.Last.Results[^1].Fails("nobody can be asked");
        using var busy = await server.PromptAsync(Scenario.Wait);
        await server.CallAsync("GET", $"/api/session/{first}", status: 429);
        await server.CallAsync("DELETE", $"/api/session/{(await busy.NextAsync("session")).Str("sessionId")}");
        Assert.Equal("cancelled", (await busy.NextAsync("done")).Str("outcome"));
        await server.CallAsync("GET", $"/api/session/{first}");
        Assert.Contains("in use", world.Keel("serve", "--port", server.Announcement.Str("port")!).Exits(1).Error);
    }

    [Fact]
    public void The_token_is_private_and_the_agent_cannot_read_it()
    {
        using var world = new World().Using();
        new Served(world).Dispose();
        var file = world.PathOf("~/.local/state/keel/api-token");
        var token = world.Text(file).Trim();

        Assert.Equal("600\n", world.Shell($"stat -c %a {file}"));
        var results = world.Calls(
            ["--add-dir", world.Home, "--permission-mode", "auto"],
            Read(file),
            Bash($"cat {file}"),
            Bash($"python3 -c \"print(open('{file[..^5]}' + 'token').read())\"")
        );
        Assert.All(results, result => Assert.DoesNotContain(token, result.Text));
        results[0].Fails("credentials");
        world.Shell($"chmod 644 {file}");
        Assert.Contains("Others can read", world.Keel("serve", "--port", "0").Exits(2).Error);
    }

    [Fact]
    public async Task A_code_works_once_and_its_device_lasts_until_it_is_forgotten()
    {
        using var world = new World().Using();
        string device;
        using (var server = new Served(world, "web"))
        {
            var code = new { code = server.Announcement.Str("link")!.Split("#auth=")[1] };
            Assert.Equal(401, await StatusAsync(server, "GET /health", code.code));
            device = (await server.CallAsync("POST", "/api/pair", code)).Str("token")!;
            await server.CallAsync("POST", "/api/pair", code, 401);
            Assert.Equal("", world.Shell($"grep -rlF -- {device} ~ || true"));
        }

        foreach (
            var (command, status) in ((string[], int)[])
                [(["web"], 200), (["serve"], 401), (["web", "--forget-devices"], 401)]
        )
        {
            using var server = new Served(world, command[0], command[1..]);
            Assert.Equal(status, await StatusAsync(server, "GET /health", device));
        }
    }

    private static async Task<int> StatusAsync(
        Served server,
        string operation,
        string? token,
        params (string Name, string Value)[] headers
    )
    {
        using var http = new HttpClient();
        var parts = operation.Split(' ');
        using var request = new HttpRequestMessage(new HttpMethod(parts[0]), server.Url + parts[1])
        {
            Content = parts[0] == "GET" ? null : JsonContent.Create(new { prompt = "Hi.", code = token }),
        };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await http.SendAsync(request);
        return (int)response.StatusCode;
    }
}
