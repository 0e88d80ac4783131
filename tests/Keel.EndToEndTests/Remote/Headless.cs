using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

internal sealed class Headless(World world, params string[] flags) : Inbox, IDisposable
{
    private readonly Process _process = world.Spawn(World.Binary, ["headless", .. flags]);

    public void Send(object command) =>
        _process.StandardInput.Write($"{command as string ?? JsonSerializer.Serialize(command)}\n");

    /// <returns>The payload.</returns>
    public async Task<JsonNode> AskAsync(object command, string type)
    {
        Send(command);
        return (await NextAsync(type))["payload"]!;
    }

    public Task<JsonNode> SayAsync(string content, string type = "idle") =>
        AskAsync(new { type = "send", content }, type);

    public void Dispose()
    {
        Send(new { type = "cancel" });
        new Running(_process).Finish().Exits(0);
    }

    protected override async Task<JsonNode?> ReadAsync() =>
        await Task.Factory.StartNew(
            _process.StandardOutput.ReadLine,
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        )
            is { } line
            ? JsonNode.Parse(line)
            : null;
}
