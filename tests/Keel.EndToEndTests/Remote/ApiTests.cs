using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Remote;

/// <summary>
/// What the HTTP API does for a client that may use it. <see cref="AccessTests"/> has what it refuses.
/// </summary>
public sealed class ApiTests
{
    private const string SlowPrompt = "slow";

    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        var client = new ScenarioClient();
        using (var server = new Served(world, "serve", "--permission-mode", "ask"))
        {
            var greeting = await client.RunTurnAsync(server, Scenario.Hello);
            Assert.Equal(Scenario.Greeting, greeting.TextAt("response"));
            var pieces = client.Events.Where(item => item.TextAt("type") == "text").Select(item => item.TextAt("text"));
            Assert.Equal(Scenario.Greeting, string.Concat(pieces));

            // The diff is shown twice: in the approval, and in the result.
            var edit = await client.AnswerTurnAsync(server, Scenario.Edit, "approval", new { allow = true });
            Assert.Equal("notes.txt", edit.TextAt("report.files.0"));
            Assert.Equal(2, client.Events.Count(item => item.TextAt("diff")?.Contains("+Hello world") == true));

            var command = await client.AnswerTurnAsync(server, Scenario.Command, "approval", new { allow = false });
            Assert.Equal("true", command.TextAt("toolCalls.0.isError"));

            await client.AnswerTurnAsync(server, Scenario.Question, "question", new { answer = "blue" });

            var cancelled = await client.CancelTurnAsync(server, Scenario.Wait);
            Assert.Equal("cancelled", cancelled.TextAt("outcome"));
        }

        using var restarted = new Served(world);
        var found = await restarted.CallAsync("GET", "/api/sessions?q=typo");
        Assert.Equal(client.SessionId, found.TextAt("sessions.0.id"));
        var session = await restarted.CallAsync("GET", $"/api/session/{client.SessionId}");
        Assert.Equal(5, MessageKinds(session).Count(kind => kind == "user"));

        restarted.Http.DefaultRequestHeaders.Add("X-Session-Id", client.SessionId);
        var recall = await restarted.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Recall });
        Assert.Equal("First you said: say hello", recall.TextAt("response"));
        Scenario.WasPlayed(world);
        await Contract.CheckAsync(world, restarted, client.Events);
    }

    [Fact]
    public async Task The_document_lists_exactly_the_routes_and_their_replies()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "web");
        var chat = await server.CallAsync("POST", "/v1/chat", new { message = Scenario.Hello });

        await CallRoutesWithoutSessionAsync(server);

        // The temporary agents of those routes leave no session behind. Each is cleared away after its reply.
        var sessionsFolder = world.PathOf("~/.local/state/keel/sessions");
        var projectFolder = Assert.Single(Directory.GetDirectories(sessionsFolder));
        Running.WaitUntil(() => Directory.GetDirectories(projectFolder).Length <= 1);
        Assert.Single(Directory.GetFiles(sessionsFolder, "messages.jsonl", SearchOption.AllDirectories));

        await CallRoutesOfSessionAsync(server, chat.TextAt("sessionId"));

        var documented = await Contract.CheckAsync(world, server);
        Assert.Equal(FindOperationsInSource().Order(), documented.Order());

        // No route takes PUT, so the refusal names the methods that a path does take.
        var methodsByPath = documented
            .Select(operation => operation.Split(' '))
            .GroupBy(methodAndPath => methodAndPath[1], methodAndPath => methodAndPath[0]);
        foreach (var methods in methodsByPath)
        {
            using var response = await server.Http.PutAsync(methods.Key, content: null);
            Assert.Equal(methods.Order(), response.Content.Headers.Allow.Order());
        }
    }

    [Fact]
    public async Task A_dropped_stream_resumes_after_its_last_event_and_a_newcomer_gets_the_whole_story()
    {
        using var world = new World().WithScenario();
        using var server = new Served(world, "serve", "--permission-mode", "ask");
        var greeting = await server.CallAsync("POST", "/api/prompt", new { prompt = Scenario.Hello });
        var id = greeting.TextAt("sessionId")!;
        using var dropped = await server.PromptAsync(Scenario.Edit, id);
        await dropped.NextAsync("tool_result");
        dropped.Dispose();

        using var resumed = await server.FollowAsync(id, dropped.LastId);
        await resumed.NextAsync("approval");

        // The transcript ends where the running turn begins.
        var session = await server.CallAsync("GET", $"/api/session/{id}");
        Assert.Equal(["user", "reasoning", "assistant"], MessageKinds(session));

        await server.CallAsync("POST", "/api/prompt", new { prompt = "Me too.", sessionId = id }, status: 409);
        var steering = await server.CallAsync("POST", $"/api/session/{id}/messages", new { prompt = "And be brief." });
        Assert.Equal("true", steering.TextAt("queued"));

        var waiting = await server.CallAsync("GET", "/api/approvals");
        var answerPath = $"/api/approvals/{waiting.TextAt("requests.0.requestId")}";
        await server.CallAsync("POST", answerPath, new { allow = "yes" }, status: 400);
        await server.CallAsync("POST", answerPath, new { allow = true, remember = true });
        await server.CallAsync("POST", answerPath, new { allow = false }, status: 404);
        await resumed.NextAsync("done");
        using var newcomer = await server.FollowAsync(id, session.TextAt("lastEventId"));
        await newcomer.NextAsync("done");

        // Only the stream of a prompt opens with the event "session".
        var acrossTheBreak = dropped.Seen.Skip(1).Concat(resumed.Seen);
        Assert.Equal(
            newcomer.Seen.Select(item => item.ToJsonString()),
            acrossTheBreak.Select(item => item.ToJsonString())
        );
        Assert.Equal("And be brief.", resumed.All("steered").Single().TextAt("text"));

        // Closing the session drops its journal.
        await server.CallAsync("DELETE", $"/api/session/{id}");
        server.Http.DefaultRequestHeaders.Add("Last-Event-ID", resumed.LastId);
        await server.CallAsync("GET", $"/api/session/{id}/events", status: 410);
        await Contract.CheckAsync(world, server, newcomer.Seen);
    }

    [Fact]
    public async Task A_finding_is_listed_handed_to_the_agent_and_checked_by_a_new_scan()
    {
        using var world = new World().WithFakeModel();
        world.Write(
            "src/app.py",
            """
            import os
            from flask import request

            def ping():
                os.system('ping ' + request.args['host'])

            """
        );
        world.Model.Play(
            Say("Fixed, trust me."),
            Read("src/app.py"),
            Edit("src/app.py", "request.args['host']", "'localhost'"),
            Say("Fixed.")
        );
        using var server = new Served(world, "serve", "--permission-mode", "acceptEdits");

        var audit = await server.CallAsync("POST", "/api/audit", new { path = "src" });
        Assert.Equal(world.PathOf("src"), audit.TextAt("root"));
        Assert.Equal("app.py", audit.TextAt("report.findings.0.path"));
        Assert.Equal("CWE-78", audit.TextAt("report.findings.0.cwe"));

        var fixRequest = new { id = audit.TextAt("report.findings.0.id"), path = "src" };
        var afterMereClaim = await FixAndAwaitVerdictAsync(server, fixRequest);
        Assert.Equal("false", afterMereClaim.TextAt("fixed"));
        var afterEdit = await FixAndAwaitVerdictAsync(server, fixRequest);
        Assert.Equal("true", afterEdit.TextAt("fixed"));

        await server.CallAsync("POST", "/api/audit/fix", fixRequest, status: 404);
        await server.CallAsync("POST", "/api/audit", new { path = "missing" }, status: 400);
        await Contract.CheckAsync(world, server);
    }

    [Fact]
    public async Task A_running_command_shows_its_output_and_a_failed_turn_its_cause()
    {
        using var world = new World().WithFakeModel();
        world.Model.Play(
            Bash("echo early; until [ -e go ]; do sleep 0.05; done"),
            Fail(500, "oops"),
            Fail(401, "{}"),
            Say("No tools.")
        );
        using var server = new Served(world, "serve", "--permission-mode", "bypassPermissions");

        // The first progress event only says that the command has started.
        using var stream = await server.PromptAsync("Go.");
        await stream.NextAsync("tool_progress");
        var progress = await stream.NextAsync("tool_progress");
        Assert.Contains("early", progress.TextAt("output"));

        world.Write("go", "");
        await stream.NextAsync("retry");
        var error = await stream.NextAsync("error");
        Assert.Contains("401", error.TextAt("message"));
        var done = await stream.NextAsync("done");
        Assert.Equal("failed", done.TextAt("outcome"));

        await server.CallAsync("POST", "/api/prompt", new { prompt = "Just talk.", noTools = true });
        Assert.Empty(world.Model.Last.Tools);
        await Contract.CheckAsync(world, server, stream.Seen);
    }

    [Fact]
    public async Task A_request_that_fails_inside_the_server_is_logged_and_the_server_goes_on()
    {
        using var world = new World().WithFakeModel();
        using var server = new Served(world);
        world.Shell("rm -rf ~/.local/state/keel/sessions && touch ~/.local/state/keel/sessions");

        var reply = await server.CallAsync("POST", "/api/prompt", new { prompt = "Go." }, status: 500);
        await server.CallAsync("GET", "/api/status");

        var cause = reply.TextAt("error")!;
        Assert.Contains("keel/sessions", cause);
        Assert.Contains(cause, server.Stop());
    }

    [Fact]
    public async Task A_hundred_sessions_stream_at_once_and_one_that_reads_nothing_holds_up_none_and_loses_nothing()
    {
        const int Sessions = 100;
        using var world = new World().WithFakeModel(
            "chat-completions",
            "models: {test-model: {limit: {context: 10000000}}}"
        );
        var arrivals = 0;
        var allArrived = new TaskCompletionSource();
        world.Model.Improvise(request => new Step
        {
            Send = async (http, _) =>
            {
                // None is answered until all are there, so they do run together.
                if (Interlocked.Increment(ref arrivals) == Sessions)
                {
                    allArrived.SetResult();
                }

                await allArrived.Task;
                await StreamReplyAsync(http.Response, ReplyPieces(request.UserTexts[^1]));
            },
        });
        using var server = new Served(world);

        using var slow = await server.PromptAsync(SlowPrompt);
        var others = Enumerable.Range(1, Sessions - 1).Select(number => PromptAndReadAsync(server, $"{number}"));
        await Task.WhenAll(others);
        await ReadWholeReplyAsync(slow, SlowPrompt);
    }

    private static IEnumerable<string?> MessageKinds(JsonNode session) =>
        session["messages"]!.AsArray().Select(message => message!.TextAt("kind"));

    private static async Task CallRoutesWithoutSessionAsync(Served server)
    {
        string[] paths =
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
        var replies = paths.ToDictionary(path => path, path => server.CallAsync("GET", path));
        await Task.WhenAll(replies.Values);

        Assert.Equal("fake/test-model", (await replies["/api/models"]).TextAt("default"));
        Assert.Equal("Read", (await replies["/api/tools"]).TextAt("tools.0.name"));
        Assert.Equal("/compact", (await replies["/v1/skills"]).TextAt("skills.0.name"));
    }

    private static async Task CallRoutesOfSessionAsync(Served server, string? id)
    {
        await server.CallAsync("GET", "/api/plan", status: 400);
        server.Http.DefaultRequestHeaders.Add("X-Session-Id", id);
        await server.CallAsync("GET", "/api/plan");
        await server.CallAsync("GET", "/api/context");
        await server.CallAsync("POST", "/api/compact", new { guidance = "Keep it all." });
        await server.CallAsync("POST", "/api/pairings");

        var change = new
        {
            title = "Greeting",
            mode = "plan",
            model = "fake/other-model",
        };
        var changed = await server.CallAsync("PATCH", $"/api/session/{id}", change);
        Assert.Equal(change.title, changed.TextAt("title"));
        Assert.Equal(change.mode, changed.TextAt("mode"));
        Assert.Equal(change.model, changed.TextAt("model"));

        await server.CallAsync("DELETE", $"/api/session/{id}");
        var status = await server.CallAsync("GET", "/api/status");
        Assert.Equal("0", status.TextAt("sessions"));
    }

    /// <summary>Finds each route that the source declares as <c>new("GET", "/health", …)</c>.</summary>
    private static IEnumerable<string> FindOperationsInSource()
    {
        const string Declaration = @"new\(""(?<method>[A-Z]+)"", ""(?<path>/[^""]*)""";
        var files = Directory.GetFiles(Repository.PathOf("src/Keel.Remote"), "*.cs", SearchOption.AllDirectories);
        var matches = files.SelectMany(file => Regex.Matches(File.ReadAllText(file), Declaration));
        return matches.Select(match => $"{match.Groups["method"]} {match.Groups["path"]}");
    }

    private static async Task<JsonNode> FixAndAwaitVerdictAsync(Served server, object fixRequest)
    {
        var session = await server.CallAsync("POST", "/api/audit/fix", fixRequest);
        using var stream = await server.FollowAsync(session.TextAt("id")!, session.TextAt("lastEventId"));
        return await stream.NextAsync("fix_checked");
    }

    /// <summary>The slow client's reply is larger than any buffer on the way to it.</summary>
    private static IEnumerable<string> ReplyPieces(string prompt)
    {
        var count = prompt == SlowPrompt ? 10_000 : 200;
        var minLength = prompt == SlowPrompt ? 400 : 0;
        return Enumerable.Range(0, count).Select(index => $"{prompt}.{index} ".PadRight(minLength));
    }

    /// <summary>Streams a reply as a Chat Completions server does, with several events in each write.</summary>
    private static async Task StreamReplyAsync(HttpResponse response, IEnumerable<string> pieces)
    {
        const int EventsPerWrite = 20;
        var choices = pieces
            .Select(piece => $$$"""{"delta":{"content":"{{{piece}}}"}}""")
            .Append("""{"delta":{},"finish_reason":"stop"}""");
        var events = choices.Select(choice => $$"""data: {"choices":[{{choice}}]}""" + "\n\n");
        foreach (var batch in events.Chunk(EventsPerWrite))
        {
            await response.WriteAsync(string.Concat(batch));
        }
    }

    private static async Task PromptAndReadAsync(Served server, string prompt)
    {
        using var stream = await server.PromptAsync(prompt);
        await ReadWholeReplyAsync(stream, prompt);
    }

    private static async Task ReadWholeReplyAsync(EventStream stream, string prompt)
    {
        var done = await stream.NextAsync("done");

        Assert.Equal("completed", done.TextAt("outcome"));
        var received = stream.All("text").Select(item => item.TextAt("text"));
        Assert.Equal(string.Concat(ReplyPieces(prompt)), string.Concat(received));
    }

    /// <summary>
    /// Runs streamed turns in one session, and keeps their events. Each returns its <c>done</c> event.
    /// </summary>
    private sealed class ScenarioClient
    {
        public string? SessionId { get; private set; }

        public List<JsonNode> Events { get; } = [];

        public async Task<JsonNode> RunTurnAsync(Served server, string prompt)
        {
            using var stream = await StartAsync(server, prompt);
            return await FinishAsync(stream);
        }

        public async Task<JsonNode> AnswerTurnAsync(Served server, string prompt, string requestType, object answer)
        {
            using var stream = await StartAsync(server, prompt);
            var request = await stream.NextAsync(requestType);
            await server.CallAsync("POST", $"/api/approvals/{request.TextAt("requestId")}", answer);
            return await FinishAsync(stream);
        }

        /// <summary>Cancels the turn as soon as the model has said something.</summary>
        public async Task<JsonNode> CancelTurnAsync(Served server, string prompt)
        {
            using var stream = await StartAsync(server, prompt);
            await stream.NextAsync("text");
            await server.CallAsync("POST", $"/api/session/{SessionId}/cancel");
            return await FinishAsync(stream);
        }

        private async Task<EventStream> StartAsync(Served server, string prompt)
        {
            var stream = await server.PromptAsync(prompt, SessionId);
            var opening = await stream.NextAsync("session");
            SessionId = opening.TextAt("sessionId");
            return stream;
        }

        private async Task<JsonNode> FinishAsync(EventStream stream)
        {
            var done = await stream.NextAsync("done");
            Events.AddRange(stream.Seen);
            return done;
        }
    }
}
