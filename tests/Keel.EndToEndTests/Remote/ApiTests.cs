using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

public sealed class ApiTests
{
    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        List<JsonNode> events = [];
        string? id = null;
        using (var server = new Served(world, "serve", "--permission-mode", "ask"))
        {
            Assert.Equal("Hello **there**, café.", (await TurnAsync(server, Scenario.Hello)).Str("response"));
            Assert.Equal(
                "Hello **there**, café.",
                string.Concat(events.Where(item => item.Str("type") == "text").Select(item => item.Str("text")))
            );
            Assert.Equal(
                "notes.txt",
                (await TurnAsync(server, Scenario.Edit, "approval", new { allow = true })).Str("report.files.0")
            );
            Assert.Equal(2, events.Count(item => item.Str("diff")?.Contains("+Hello world") == true));
            Assert.Equal(
                "true",
                (await TurnAsync(server, Scenario.Command, "approval", new { allow = false })).Str(
                    "toolCalls.0.isError"
                )
            );
            await TurnAsync(server, Scenario.Question, "question", new { answer = "blue" });
            Assert.Equal("cancelled", (await TurnAsync(server, Scenario.Wait, "text")).Str("outcome"));
        }

        using var again = new Served(world);
        Assert.Equal(id, (await again.CallAsync("GET", "/api/sessions?q=typo")).Str("sessions.0.id"));
        Assert.Equal(
            5,
            (await again.CallAsync("GET", $"/api/session/{id}"))["messages"]!
                .AsArray()
                .Count(message => message!.Str("kind") == "user")
        );
        again.Http.DefaultRequestHeaders.Add("X-Session-Id", id);
        Assert.Equal(
            "First you said: say hello",
            (await again.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Recall })).Str("response")
        );
        Scenario.WasPlayed(world);
        await Contract.CheckAsync(world, again, events);

        async Task<JsonNode> TurnAsync(Served server, string prompt, string? until = null, object? answer = null)
        {
            using var stream = await server.PromptAsync(prompt, id);
            id = (await stream.NextAsync("session")).Str("sessionId");
            if (until is not null && await stream.NextAsync(until) is var request)
            {
                await server.CallAsync(
                    "POST",
                    answer is null ? $"/api/session/{id}/cancel" : $"/api/approvals/{request.Str("requestId")}",
                    answer
                );
            }

            await stream.NextAsync("done");
            events.AddRange(stream.Seen);
            return events[^1];
        }
    }

    [Fact]
    public async Task The_document_lists_exactly_the_routes_and_their_replies()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "web");
        var id = (await server.CallAsync("POST", "/v1/chat", new { message = Scenario.Hello })).Str("sessionId");
        string[] plain =
        [
            "/health",
            "/api/health",
            "/api/status",
            "/api/models",
            "/api/tools",
            "/v1/tools",
            "/v1/skills",
            "/api/agents",
            "/api/mcp",
            "/api/approvals",
        ];
        var replies = await Task.WhenAll(plain.Select(path => server.CallAsync("GET", path)));
        Assert.Equal(
            ("fake/test-model", "Read", "/compact"),
            (replies[3].Str("default"), replies[4].Str("tools.0.name"), replies[6].Str("skills.0.name"))
        );
        Assert.Single(
            Directory.GetFiles(
                world.PathOf("~/.local/state/keel/sessions"),
                "messages.jsonl",
                SearchOption.AllDirectories
            )
        );

        await server.CallAsync("GET", "/api/plan", status: 400);
        server.Http.DefaultRequestHeaders.Add("X-Session-Id", id);
        await server.CallAsync("GET", "/api/plan");
        await server.CallAsync("GET", "/api/context");
        await server.CallAsync("POST", "/api/compact", new { guidance = "Keep it all." });
        await server.CallAsync("POST", "/api/pairings");
        var changed = await server.CallAsync(
            "PATCH",
            $"/api/session/{id}",
            new
            {
                title = "Greeting",
                mode = "plan",
                model = "fake/other-model",
            }
        );
        Assert.Equal(
            ("Greeting", "plan", "fake/other-model"),
            (changed.Str("title"), changed.Str("mode"), changed.Str("model"))
        );
        await server.CallAsync("DELETE", $"/api/session/{id}");
        Assert.Equal("0", (await server.CallAsync("GET", "/api/status")).Str("sessions"));

        var documented = await Contract.CheckAsync(world, server);
        var declared = Directory
            .GetFiles(Repository.PathOf("src/Keel.Remote"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file =>
                System.Text.RegularExpressions.Regex.Matches(
                    File.ReadAllText(file),
                    "new\\(\"([A-Z]+)\", \"(/[^\"]*)\""
                )
            )
            .Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        Assert.Equal(declared.Order(), documented.Order());
        foreach (
            var path in documented
                .Select(operation => operation.Split(' '))
                .GroupBy(parts => parts[1], parts => parts[0])
        )
        {
            using var response = await server.Http.PutAsync(path.Key, null, TestContext.Current.CancellationToken);
            Assert.Equal(path.Order(), response.Content.Headers.Allow.Order());
        }
    }

    [Fact]
    public async Task A_dropped_stream_resumes_after_its_last_event_and_a_newcomer_gets_the_whole_story()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "serve", "--permission-mode", "ask");
        var id = (await server.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Hello })).Str("sessionId")!;
        using var dropped = await server.PromptAsync(Scenario.Edit, id);
        await dropped.NextAsync("tool_result");
        dropped.Dispose();

        using var resumed = await server.FollowAsync(id, dropped.LastId);
        await resumed.NextAsync("approval");
        var session = await server.CallAsync("GET", $"/api/session/{id}");
        Assert.Equal(
            ["user", "reasoning", "assistant"],
            session["messages"]!.AsArray().Select(message => message!.Str("kind"))
        );
        await server.CallAsync("POST", "/api/prompt", new { prompt = "Me too.", sessionId = id }, 409);
        Assert.Equal(
            "true",
            (await server.CallAsync("POST", $"/api/session/{id}/messages", new { prompt = "And be brief." })).Str(
                "queued"
            )
        );

        var answer = $"/api/approvals/{(await server.CallAsync("GET", "/api/approvals")).Str("requests.0.requestId")}";
        await server.CallAsync("POST", answer, new { allow = "yes" }, 400);
        await server.CallAsync("POST", answer, new { allow = true, remember = true });
        await server.CallAsync("POST", answer, new { allow = false }, 404);
        await resumed.NextAsync("done");
        using var newcomer = await server.FollowAsync(id, session.Str("lastEventId"));
        await newcomer.NextAsync("done");

        Assert.Equal(
            newcomer.Seen.Select(item => item.ToJsonString()),
            dropped.Seen.Skip(1).Concat(resumed.Seen).Select(item => item.ToJsonString())
        );
        Assert.Equal("And be brief.", resumed.All("steered").Single().Str("text"));
        await server.CallAsync("DELETE", $"/api/session/{id}");
        server.Http.DefaultRequestHeaders.Add("Last-Event-ID", resumed.LastId);
        await server.CallAsync("GET", $"/api/session/{id}/events", status: 410);
        await Contract.CheckAsync(world, server, newcomer.Seen);
    }

    [Fact]
    public async Task A_finding_is_listed_handed_to_the_agent_and_checked_by_a_new_scan()
    {
        using var world = new World().Using();
        world.Write(
            "src/app.py",
            "import os\nfrom flask import request\n\ndef ping():\n    os.system('ping ' + request.args['host'])\n"
        );
        world.Model.Play(
            Say("Fixed, trust me."),
            Read("src/app.py"),
            Edit("src/app.py", "request.args['host']", "'localhost'"),
            Say("Fixed.")
        );
        using var server = new Served(world, "serve", "--permission-mode", "acceptEdits");

        var audit = await server.CallAsync("POST", "/api/audit", new { path = "src" });
        Assert.Equal(
            (world.PathOf("src"), "app.py", "CWE-78"),
            (audit.Str("root"), audit.Str("report.findings.0.path"), audit.Str("report.findings.0.cwe"))
        );
        foreach (var isFixed in (string[])["false", "true"])
        {
            var session = await server.CallAsync(
                "POST",
                "/api/audit/fix",
                new { id = audit.Str("report.findings.0.id"), path = "src" }
            );
            using var stream = await server.FollowAsync(session.Str("id")!, session.Str("lastEventId"));
            Assert.Equal(isFixed, (await stream.NextAsync("fix_checked")).Str("fixed"));
        }

        await server.CallAsync(
            "POST",
            "/api/audit/fix",
            new { id = audit.Str("report.findings.0.id"), path = "src" },
            404
        );
        await server.CallAsync("POST", "/api/audit", new { path = "missing" }, 400);
        await Contract.CheckAsync(world, server);
    }

    [Fact]
    public async Task A_running_command_shows_its_output_and_a_failed_turn_its_cause()
    {
        using var world = new World().Using();
        world.Model.Play(
            Bash("echo early; until [ -e go ]; do sleep 0.05; done"),
            Fail(500, "oops"),
            Fail(401, "{}"),
            Say("No tools.")
        );
        using var server = new Served(world, "serve", "--permission-mode", "bypassPermissions");

        using var stream = await server.PromptAsync("Go.");
        await stream.NextAsync("tool_progress");
        Assert.Contains("early", (await stream.NextAsync("tool_progress")).Str("output"));
        world.Write("go", "");
        await stream.NextAsync("retry");
        Assert.Contains("401", (await stream.NextAsync("error")).Str("message"));
        Assert.Equal("failed", (await stream.NextAsync("done")).Str("outcome"));

        await server.CallAsync("POST", "/api/prompt", new { prompt = "Just talk.", noTools = true });
        Assert.Empty(world.Model.Last.Tools);
        await Contract.CheckAsync(world, server, stream.Seen);
    }

    [Fact]
    public async Task A_hundred_sessions_stream_at_once_and_one_that_reads_nothing_holds_up_none_and_loses_nothing()
    {
        const int Sessions = 100;
        using var world = new World().Using("chat-completions", "models: {test-model: {limit: {context: 10000000}}}");
        var (arrived, all) = (0, new TaskCompletionSource());
        world.Model.Improvise(request => new Step
        {
            Send = async (http, wellFormed) =>
            {
                // None is answered until all are there, so they do run together.
                _ = Interlocked.Increment(ref arrived) == Sessions && all.TrySetResult();
                await all.Task;
                foreach (
                    var chunk in Pieces(request.UserTexts[^1])
                        .Select(piece => $$"""{"delta":{"content":"{{piece}}"}""")
                        .Append("""{"delta":{},"finish_reason":"stop" """)
                        .Chunk(20)
                )
                {
                    await Microsoft.AspNetCore.Http.HttpResponseWritingExtensions.WriteAsync(
                        http.Response,
                        string.Concat(chunk.Select(choice => $"data: {{\"choices\":[{choice}}}]}}\n\n"))
                    );
                }
            },
        });
        using var server = new Served(world);

        using var slow = await server.PromptAsync("slow");
        await Task.WhenAll(
            Enumerable
                .Range(1, Sessions - 1)
                .Select(async number => await ReadAsync(await server.PromptAsync($"{number}"), $"{number}"))
        );
        await ReadAsync(slow, "slow");

        // The slow one's events are more than any buffer on the way holds.
        static IEnumerable<string> Pieces(string name) =>
            Enumerable
                .Range(0, name == "slow" ? 10_000 : 200)
                .Select(index => $"{name}.{index} ".PadRight(name == "slow" ? 400 : 0));

        static async Task ReadAsync(EventStream stream, string name)
        {
            Assert.Equal("completed", (await stream.NextAsync("done")).Str("outcome"));
            Assert.Equal(
                string.Concat(Pieces(name)),
                string.Concat(stream.All("text").Select(item => item.Str("text")))
            );
            stream.Dispose();
        }
    }
}
