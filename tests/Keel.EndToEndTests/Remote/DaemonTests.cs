using System.Net.WebSockets;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>The daemon's life cycle, and the WebSocket through which its clients talk to it.</summary>
public sealed class DaemonTests
{
    private const int MaxSockets = 10;
    private const int MaxFramesPerMinute = 100;

    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        string? sessionId;
        using (var daemon = new Daemon(world))
        {
            using var socket = await daemon.ConnectAsync();
            sessionId = await CreateAndGreetAsync(socket, world.Project);
            await AllowEditAndRefuseCommandAsync(socket, sessionId);

            var question = await socket.SayAsync(sessionId, Scenario.Question, "question.request");
            var answer = new
            {
                type = "question.response",
                requestId = question.TextAt("requestId"),
                answer = "blue",
            };
            await socket.AskAsync(answer, "session.done");

            await socket.SayAsync(sessionId, Scenario.Wait, "session.text");
            var cancelled = await socket.AskAsync(new { type = "session.cancel", sessionId }, "session.done");
            Assert.Equal("cancelled", cancelled.TextAt("outcome"));

            world.Keel("daemon", "stop").Exits(0);
            await socket.NextAsync("shutdown");
        }

        using var restarted = new Daemon(world);
        using var other = await restarted.ConnectAsync();
        await other.AskAsync(new { type = "session.resume", sessionId }, "session.created");
        await other.SayAsync(sessionId, Scenario.Recall);
        await other.AskAsync(new { type = "session.destroy", sessionId }, "session.destroyed");
        Scenario.WasPlayed(world);
    }

    [Fact]
    public void It_takes_the_first_free_port_starts_once_and_leaves_no_stale_state()
    {
        using var world = new World();
        using var neighbour = new World();
        world.Keel("daemon", "status").Exits(1);
        using var first = new Daemon(world);
        using var second = new Daemon(neighbour);

        Assert.InRange(first.Port, 19100, 19198);
        Assert.InRange(second.Port, first.Port + 1, 19199);
        Assert.Contains($"already runs at {first.Url}", world.Keel("daemon", "start").Exits(0).Output);

        var processId = world.Keel("daemon", "status", "--json").Exits(0).Json().TextAt("pid");
        world.Shell($"kill -9 {processId}");
        Running.WaitUntil(() => world.Keel("daemon", "status").ExitCode == 1);

        Assert.Contains("in use", world.Keel("daemon", "start", "--port", $"{second.Port}").Exits(1).Error);
        Assert.Contains("The daemon runs", world.Keel("daemon", "start").Exits(0).Output);
    }

    [Fact]
    public async Task Only_the_requester_is_asked_and_no_answer_means_no()
    {
        using var world = new World().WithScenario();
        using var daemon = new Daemon(world, "--answer-timeout", "3");
        using var requester = await daemon.ConnectAsync();
        using var other = await daemon.ConnectAsync();

        var create = new { type = "session.create", initialPrompt = Scenario.Command };
        var request = await requester.AskAsync(create, "permission.request");
        var sessionId = request.TextAt("sessionId");
        await other.DecideAsync(request, allowed: true, expectedType: "session.error");
        await other.AskAsync(new { type = "session.cancel", sessionId }, "session.error");
        requester.Dispose();

        // The other socket got its two errors, and none of the session's events.
        Assert.Equal(2, other.Seen.Count);

        var resume = new
        {
            type = "session.resume",
            sessionId,
            lastEventId = request.TextAt("id"),
        };
        await other.AskAsync(resume, "session.done");
        Assert.Equal("expired", other.All("permission.resolved").Single().TextAt("outcome"));
        Assert.False(world.Has("ran"));
    }

    [Fact]
    public async Task Bad_frames_get_errors_and_sockets_and_frames_have_limits()
    {
        using var world = new World().WithScenario();
        world.Commit();
        using var daemon = new Daemon(world);

        await Assert.ThrowsAsync<WebSocketException>(() => Socket.OpenAsync(daemon.Url, token: "wrong"));
        var sockets = await Task.WhenAll(Enumerable.Range(0, MaxSockets).Select(_ => daemon.ConnectAsync()));
        await Assert.ThrowsAsync<WebSocketException>(daemon.ConnectAsync);

        await CheckBadFramesAsync(sockets[0]);
        await CheckWorktreeSessionAsync(sockets[0]);
        await CheckRateLimitAsync(sockets[1]);
        foreach (var socket in sockets)
        {
            socket.Dispose();
        }
    }

    /// <returns>The new session's id.</returns>
    private static async Task<string?> CreateAndGreetAsync(Socket socket, string folder)
    {
        var create = new
        {
            type = "session.create",
            id = "1",
            dir = folder,
            spawnMode = "single-session",
            initialPrompt = Scenario.Hello,
        };
        var created = await socket.AskAsync(create, "session.created");
        var done = await socket.NextAsync("session.done");

        Assert.Equal("1", created.TextAt("id"));
        Assert.NotEqual("0", done.TextAt("tokensUsed"));

        // The text comes twice: in streamed pieces, and then whole.
        var contentsByStreaming = socket
            .All("session.text")
            .GroupBy(frame => frame.TextAt("streaming"), frame => frame.TextAt("content"));
        Assert.Equal([Scenario.Greeting, Scenario.Greeting], contentsByStreaming.Select(texts => string.Concat(texts)));
        return created.TextAt("sessionId");
    }

    private static async Task AllowEditAndRefuseCommandAsync(Socket socket, string? sessionId)
    {
        var edit = await socket.SayAsync(sessionId, Scenario.Edit, "permission.request");
        Assert.Contains("no rule allows", edit.TextAt("safetyAnalysis.reason"));
        await socket.DecideAsync(edit, allowed: true);

        var command = await socket.SayAsync(sessionId, Scenario.Command, "permission.request");
        Assert.Contains("no rule allows", command.TextAt("safetyAnalysis.reason"));
        await socket.DecideAsync(command, allowed: false);

        var refusedCall = socket.All("session.tool_use").Last();
        Assert.Equal("error", refusedCall.TextAt("status"));
        Assert.Equal("touch ran", refusedCall.TextAt("input.command"));
    }

    private static async Task CheckBadFramesAsync(Socket socket)
    {
        object[] badFrames =
        [
            "rubbish",
            new { type = "dance" },
            new { type = "session.create", dir = "/" },
            new { type = "session.create", mode = "auto" },
            new { type = "session.message", sessionId = "x" },
        ];
        foreach (var frame in badFrames)
        {
            var error = await socket.AskAsync(frame, "session.error");
            Assert.Equal("false", error.TextAt("fatal"));
        }
    }

    /// <summary>A worktree lies outside the served folders, but its session can still be resumed.</summary>
    private static async Task CheckWorktreeSessionAsync(Socket socket)
    {
        var created = await socket.AskAsync(new { type = "session.create", spawnMode = "worktree" }, "session.created");
        Assert.Contains("/worktrees/", created.TextAt("dir"));

        var sessionId = created.TextAt("sessionId");
        await socket.SayAsync(sessionId, Scenario.Hello);
        await socket.AskAsync(new { type = "session.destroy", sessionId }, "session.destroyed");
        await socket.AskAsync(new { type = "session.resume", sessionId }, "session.created");
    }

    private static async Task CheckRateLimitAsync(Socket socket)
    {
        for (var sent = 0; sent < MaxFramesPerMinute + 1; sent++)
        {
            await socket.SendAsync(new { type = "ping" });
        }

        var error = await socket.NextAsync("session.error");
        Assert.Equal("too_many", error.TextAt("code"));
        Assert.Equal(MaxFramesPerMinute, socket.All("pong").Count());
    }

    /// <summary>Starts a daemon. Disposing it stops the daemon, and checks that it has gone.</summary>
    private sealed class Daemon(World world, params string[] flags) : IDisposable
    {
        private readonly JsonNode _announcement = world.Keel(["daemon", "start", "--json", .. flags]).Exits(0).Json();

        public string Url => _announcement.TextAt("url")!;

        public int Port => (int)_announcement["port"]!;

        public Task<Socket> ConnectAsync()
        {
            var token = world.Text(_announcement.TextAt("tokenFile")!).Trim();
            return Socket.OpenAsync(Url, token);
        }

        public void Dispose()
        {
            world.Keel("daemon", "stop").Exits(0);
            world.Keel("daemon", "status").Exits(1);
        }
    }
}
