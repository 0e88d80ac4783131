using System.Net.WebSockets;

namespace Keel.EndToEndTests.Remote;

public sealed class DaemonTests
{
    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        string? sessionId;
        using (var daemon = new Daemon(world))
        {
            using var socket = await daemon.ConnectAsync();
            var created = await socket.AskAsync(
                new
                {
                    type = "session.create",
                    id = "1",
                    dir = world.Project,
                    spawnMode = "single-session",
                    initialPrompt = Scenario.Hello,
                },
                "session.created"
            );
            sessionId = created.Str("sessionId");
            Assert.NotEqual("0", (await socket.NextAsync("session.done")).Str("tokensUsed"));
            Assert.Equal(
                ["Hello **there**, café.", "Hello **there**, café."],
                socket
                    .All("session.text")
                    .GroupBy(frame => frame.Str("streaming"), frame => frame.Str("content"))
                    .Select(texts => string.Concat(texts))
            );
            Assert.Equal("1", created.Str("id"));

            foreach (var (content, allowed) in new[] { (Scenario.Edit, true), (Scenario.Command, false) })
            {
                var request = await socket.AskAsync(
                    new
                    {
                        type = "session.message",
                        sessionId,
                        content,
                    },
                    "permission.request"
                );
                Assert.Contains("no rule allows", request.Str("safetyAnalysis.reason"));
                await socket.AskAsync(
                    new
                    {
                        type = "permission.response",
                        requestId = request.Str("requestId"),
                        allowed,
                    },
                    "session.done"
                );
            }

            Assert.Equal(
                ("error", "touch ran"),
                socket.All("session.tool_use").Select(frame => (frame.Str("status"), frame.Str("input.command"))).Last()
            );
            var question = await socket.AskAsync(
                new
                {
                    type = "session.message",
                    sessionId,
                    content = Scenario.Question,
                },
                "question.request"
            );
            await socket.AskAsync(
                new
                {
                    type = "question.response",
                    requestId = question.Str("requestId"),
                    answer = "blue",
                },
                "session.done"
            );
            await socket.AskAsync(
                new
                {
                    type = "session.message",
                    sessionId,
                    content = Scenario.Wait,
                },
                "session.text"
            );
            Assert.Equal(
                "cancelled",
                (await socket.AskAsync(new { type = "session.cancel", sessionId }, "session.done")).Str("outcome")
            );

            world.Keel("daemon", "stop").Exits(0);
            await socket.NextAsync("shutdown");
        }

        using var again = new Daemon(world);
        using var other = await again.ConnectAsync();
        await other.AskAsync(new { type = "session.resume", sessionId }, "session.created");
        await other.AskAsync(
            new
            {
                type = "session.message",
                sessionId,
                content = Scenario.Recall,
            },
            "session.done"
        );
        await other.AskAsync(new { type = "session.destroy", sessionId }, "session.destroyed");
        Scenario.WasPlayed(world);
    }

    [Fact]
    public void It_takes_the_first_free_port_starts_once_and_leaves_no_stale_state()
    {
        using World world = new(),
            neighbour = new();
        world.Keel("daemon", "status").Exits(1);
        using Daemon first = new(world),
            second = new(neighbour);

        Assert.InRange(first.Port, 19100, 19198);
        Assert.InRange(second.Port, first.Port + 1, 19199);
        Assert.Contains($"already runs at {first.Url}", world.Keel("daemon", "start").Exits(0).Output);
        world.Shell($"kill -9 {world.Keel("daemon", "status", "--json").Exits(0).Json().Str("pid")}");
        Running.WaitUntil(() => world.Keel("daemon", "status").ExitCode == 1);
        Assert.Contains("in use", world.Keel("daemon", "start", "--port", $"{second.Port}").Exits(1).Error);
        Assert.Contains("The daemon runs", world.Keel("daemon", "start").Exits(0).Output);
    }

    [Fact]
    public async Task Only_the_requester_is_asked_and_no_answer_means_no()
    {
        using var world = new World().WithScenario();
        using var daemon = new Daemon(world, "--answer-timeout", "3");
        using Socket requester = await daemon.ConnectAsync(),
            other = await daemon.ConnectAsync();

        var request = await requester.AskAsync(
            new { type = "session.create", initialPrompt = Scenario.Command },
            "permission.request"
        );
        await other.AskAsync(
            new
            {
                type = "permission.response",
                requestId = request.Str("requestId"),
                allowed = true,
            },
            "session.error"
        );
        await other.AskAsync(new { type = "session.cancel", sessionId = request.Str("sessionId") }, "session.error");
        requester.Dispose();
        Assert.Equal(2, other.Seen.Count);

        await other.AskAsync(
            new
            {
                type = "session.resume",
                sessionId = request.Str("sessionId"),
                lastEventId = request.Str("id"),
            },
            "session.done"
        );
        Assert.Equal("expired", other.All("permission.resolved").Single().Str("outcome"));
        Assert.False(world.Has("ran"));
    }

    [Fact]
    public async Task Bad_frames_get_errors_and_sockets_and_frames_have_limits()
    {
        using var world = new World().WithScenario();
        world.Commit();
        using var daemon = new Daemon(world);
        await Assert.ThrowsAsync<WebSocketException>(() => Socket.OpenAsync(daemon.Url, "wrong"));
        var sockets = await Task.WhenAll(Enumerable.Range(0, 10).Select(_ => daemon.ConnectAsync()));
        await Assert.ThrowsAsync<WebSocketException>(daemon.ConnectAsync);

        foreach (
            var frame in (object[])
                [
                    "rubbish",
                    new { type = "dance" },
                    new { type = "session.create", dir = "/" },
                    new { type = "session.create", mode = "auto" },
                    new { type = "session.message", sessionId = "x" },
                ]
        )
        {
            Assert.Equal("false", (await sockets[0].AskAsync(frame, "session.error")).Str("fatal"));
        }

        var apart = await sockets[0]
            .AskAsync(new { type = "session.create", spawnMode = "worktree" }, "session.created");
        Assert.Contains("/worktrees/", apart.Str("dir"));
        await sockets[0]
            .AskAsync(
                new
                {
                    type = "session.message",
                    sessionId = apart.Str("sessionId"),
                    content = Scenario.Hello,
                },
                "session.done"
            );
        await sockets[0]
            .AskAsync(new { type = "session.destroy", sessionId = apart.Str("sessionId") }, "session.destroyed");
        await sockets[0]
            .AskAsync(new { type = "session.resume", sessionId = apart.Str("sessionId") }, "session.created");

        for (var i = 0; i <= 100; i++)
        {
            await sockets[1].SendAsync(new { type = "ping" });
        }

        Assert.Equal(
            ("too_many", 100),
            ((await sockets[1].NextAsync("session.error")).Str("code"), sockets[1].All("pong").Count())
        );
        Array.ForEach(sockets, socket => socket.Dispose());
    }

    private sealed class Daemon(World world, params string[] flags) : IDisposable
    {
        private readonly System.Text.Json.Nodes.JsonNode _started = world
            .Keel(["daemon", "start", "--json", .. flags])
            .Exits(0)
            .Json();

        public string Url => _started.Str("url")!;

        public int Port => (int)_started["port"]!;

        public Task<Socket> ConnectAsync() => Socket.OpenAsync(Url, world.Text(_started.Str("tokenFile")!).Trim());

        public void Dispose()
        {
            world.Keel("daemon", "stop").Exits(0);
            world.Keel("daemon", "status").Exits(1);
        }
    }
}
