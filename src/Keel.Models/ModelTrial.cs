using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models;

/// <summary>One small request, by the path that real ones take, which shows that a model answers and can call a tool.</summary>
/// <param name="Error">Null if all is well.</param>
public sealed record ModelTrial(
    string Reference,
    string? Error,
    IReadOnlyList<Attempt> Attempts,
    int TextChunks = 0,
    bool CalledTool = false
)
{
    private const string Tool = "report_status",
        Word = "ready";

    public Attempt? Last => Attempts is [.., var last] ? last : null;

    /// <summary>Only the first key is used, so that a later one cannot hide its failure.</summary>
    public static async Task<ModelTrial> RunAsync(
        ModelRoute route,
        ModelServices services,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        List<Attempt> attempts = [];
        var chunks = 0;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(limit);
        using var pool = new ModelPool(
            [
                route with
                {
                    Credentials = [.. route.Credentials.Take(1)],
                    FirstByteTimeout = limit,
                    IdleTimeout = limit,
                },
            ],
            services with
            {
                OnAttempt = attempts.Add,
            }
        );
        var tool = AIFunctionFactory.CreateDeclaration(
            Tool,
            "Reports a status.",
            JsonElement.Parse("""{"type":"object","properties":{"status":{"type":"string"}},"required":["status"]}""")
        );
        var options = new ChatOptions
        {
            Instructions = "This is a connection test.",
            Tools = [tool],
            ConversationId = $"{Guid.NewGuid():N}",
        };
        var listener = new CallListener("trial")
        {
            OnContent = content =>
            {
                chunks += content is TextContent ? 1 : 0;
                return default;
            },
            OnSetback = (_, delay) =>
            {
                deadline.CancelAfter(limit + delay);
                return default;
            },
        };
        try
        {
            var reply = await pool.CallAsync(
                [
                    new ChatMessage(
                        ChatRole.User,
                        $"Say OK, and in the same reply call {Tool} with the status \"{Word}\"."
                    ),
                ],
                options,
                listener,
                deadline.Token
            );
            var called = reply.Calls.Any(call =>
                call.Name == Tool && call.ArgumentsText().Contains(Word, StringComparison.OrdinalIgnoreCase)
            );
            var problem = called
                ? null
                : "It answers, but did not call the tool that it was asked to. Choose a model that supports tools; on a local server, check the chat template.";
            return new ModelTrial(route.Reference, problem, attempts, chunks, called);
        }
        catch (Exception error)
            when (error is ModelException || (error is OperationCanceledException && !cancel.IsCancellationRequested))
        {
            return new ModelTrial(
                route.Reference,
                error is ModelException
                    ? error.Message
                    : $"There was no whole reply within {limit.TotalSeconds:0.###} s.",
                attempts,
                chunks
            );
        }
    }
}
