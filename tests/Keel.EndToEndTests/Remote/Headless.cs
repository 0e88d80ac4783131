using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>A running <c>keel headless</c>, and the client's side of its protocol.</summary>
internal sealed class Headless(World world, params string[] flags) : Inbox, IDisposable
{
    private readonly Process _process = world.Spawn(World.Binary, ["headless", .. flags]);

    public void Send(object command) => _process.StandardInput.Write($"{ToText(command)}\n");

    /// <summary>Sends a command, and returns the payload of the next event of the type that is expected.</summary>
    public async Task<JsonNode> AskAsync(object command, string expectedType)
    {
        Send(command);
        var reply = await NextAsync(expectedType);
        return reply["payload"]!;
    }

    /// <summary>Sends a prompt, and returns the payload of the next event of the type that is expected.</summary>
    public Task<JsonNode> SayAsync(string content, string expectedType = "idle") =>
        AskAsync(new { type = "send", content }, expectedType);

    public void Dispose()
    {
        Send(new { type = "cancel" });
        new Running(_process).Finish().Exits(0);
    }

    protected override async Task<JsonNode?> ReadAsync()
    {
        // Reading the pipe blocks, so it gets a thread of its own and leaves the pool to other tests.
        var line = await Task.Factory.StartNew(
            _process.StandardOutput.ReadLine,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return line is null ? null : JsonNode.Parse(line);
    }
}
