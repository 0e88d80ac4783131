using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>
/// The outcome of one small request, which shows whether a model answers and can call a tool. The request takes the
/// same path as a real one.
/// </summary>
/// <param name="Error">What went wrong, or null if all is well.</param>
/// <param name="TextChunks">The number of streamed chunks in which the text of the reply arrived.</param>
public sealed record ModelTrial(
    string Reference,
    string? Error,
    IReadOnlyList<Attempt> Attempts,
    int TextChunks = 0,
    bool CalledTool = false
)
{
    private const string ToolName = "report_status";
    private const string ToolSchema =
        """{"type":"object","properties":{"status":{"type":"string"}},"required":["status"]}""";
    private const string ExpectedStatus = "ready";
    private const string Prompt =
        $"Say OK, and in the same reply call {ToolName} with the status \"{ExpectedStatus}\".";
    private const string NoToolCallError =
        "It answers, but did not call the tool that it was asked to. "
        + "Choose a model that supports tools; on a local server, check the chat template.";

    public Attempt? Last => Attempts.Count > 0 ? Attempts[^1] : null;

    /// <summary>
    /// Tries a model. Only the route's first API key is used, so that falling back to another key cannot hide a failure
    /// of the first.
    /// </summary>
    /// <param name="limit">How long each attempt may take.</param>
    public static async Task<ModelTrial> RunAsync(
        ModelRoute route,
        ModelServices services,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);

        var trialRoute = route with
        {
            Credentials = [.. route.Credentials.Take(1)],
            FirstByteTimeout = limit,
            IdleTimeout = limit,
        };
        List<Attempt> attempts = [];
        var recordingServices = services with { OnAttempt = attempts.Add };
        using var pool = new ModelPool([trialRoute], recordingServices);

        var textChunks = 0;
        var listener = new CallListener("trial") { OnContent = CountText, OnSetback = ExtendDeadline };
        try
        {
            ChatMessage[] history = [new ChatMessage(ChatRole.User, Prompt)];
            var reply = await pool.CallAsync(history, CreateOptions(), listener, deadline.Token);
            var calledTool = reply.Calls.Any(IsExpectedCall);
            var problem = calledTool ? null : NoToolCallError;
            return new ModelTrial(route.Reference, problem, attempts, textChunks, calledTool);
        }
        catch (ModelException error)
        {
            return new ModelTrial(route.Reference, error.Message, attempts, textChunks);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            var problem = $"There was no whole reply within {limit.TotalSeconds:0.###} s.";
            return new ModelTrial(route.Reference, problem, attempts, textChunks);
        }

        ValueTask CountText(AIContent content)
        {
            if (content is TextContent)
            {
                textChunks++;
            }

            return ValueTask.CompletedTask;
        }

        ValueTask ExtendDeadline(string notice, TimeSpan delay)
        {
            deadline.CancelAfter(limit + delay);
            return ValueTask.CompletedTask;
        }
    }

    private static ChatOptions CreateOptions() =>
        new()
        {
            Instructions = "This is a connection test.",
            Tools = [AIFunctionFactory.CreateDeclaration(ToolName, "Reports a status.", JsonElement.Parse(ToolSchema))],
            ConversationId = $"{Guid.NewGuid():N}",
        };

    private static bool IsExpectedCall(FunctionCallContent call) =>
        call.Name == ToolName && call.ArgumentsText().Contains(ExpectedStatus, StringComparison.OrdinalIgnoreCase);
}
