using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Fake;

internal sealed record ToolCall(string Name, string Arguments);

/// <summary>One reply in the fake model's script. The fake says it in whichever protocol it is asked.</summary>
internal sealed record Step
{
    public string? Text { get; init; }

    public string? Reasoning { get; init; }

    public ToolCall[] Calls { get; init; } = [];

    public bool HitsOutputLimit { get; init; }

    /// <summary>Runs when the request has arrived, as a user acting between two steps would.</summary>
    public Action? Before { get; init; }

    /// <summary>Writes the response itself. It is given the events that would otherwise be sent.</summary>
    public Func<HttpContext, string[], Task>? Send { get; init; }

    /// <summary>A server that takes the request and never answers.</summary>
    public static Step Silence() => new() { Send = (http, _) => Task.Delay(Timeout.Infinite, http.RequestAborted) };

    public static Step Say(string text) => new() { Text = text };

    /// <param name="arguments">An object to serialise, or a string that is sent as it is.</param>
    public static Step Call(string tool, object arguments)
    {
        var json = arguments as string ?? JsonSerializer.Serialize(arguments);
        return new Step { Calls = [new ToolCall(tool, json)] };
    }

    /// <summary>One reply that makes all the calls of these steps.</summary>
    public static Step Together(params Step[] steps) => new() { Calls = [.. steps.SelectMany(step => step.Calls)] };

    public static Step Bash(string command) => Call("Bash", new { command });

    public static Step Read(string path) => Call("Read", new { file_path = path });

    public static Step Write(string path, string content) => Call("Write", new { file_path = path, content });

    public static Step Edit(string path, string old, string @new) =>
        Call(
            "Edit",
            new
            {
                file_path = path,
                old_string = old,
                new_string = @new,
            }
        );

    /// <summary>An HTTP error in place of a reply.</summary>
    public static Step Fail(int status, string body, string? retryAfter = null) =>
        new()
        {
            Send = (http, _) =>
            {
                http.Response.StatusCode = status;
                http.Response.ContentType = "application/json";
                http.Response.Headers.RetryAfter = retryAfter;
                return http.Response.WriteAsync(body);
            },
        };

    /// <summary>A stream of exactly these server-sent events, for replies that no well-behaved server gives.</summary>
    public static Step Events(params string[] data)
    {
        var stream = string.Concat(data.Select(item => $"data: {item}\n\n"));
        return new Step { Send = (http, _) => http.Response.WriteAsync(stream) };
    }

    /// <summary>This reply without its last event.</summary>
    public Step Cut() => this with { Send = (http, events) => http.Response.WriteAsync(string.Concat(events[..^1])) };

    /// <summary>Some events of this reply, and then nothing until the caller gives up.</summary>
    public Step Stalled(Range sent) =>
        this with
        {
            Send = async (http, events) =>
            {
                await http.Response.WriteAsync(string.Concat(events[sent]));
                await Task.Delay(Timeout.Infinite, http.RequestAborted);
            },
        };
}
