using System.Text.Json;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Audit.Verifying;

/// <summary>A model that the user has chosen for auditing.</summary>
/// <param name="Client">Is called from several threads. It throws <see cref="IOException"/> once it has given up on a request.</param>
/// <param name="Name">The models and their hosts, for the user.</param>
/// <param name="Window">In tokens.</param>
public sealed record AuditModel(IChatClient Client, string Name, int Window);

/// <summary>Asks a model, with no tools, for a JSON answer about scanned text. That text travels only inside JSON strings, which it cannot close.</summary>
internal sealed class Questions(AuditModel model)
{
    public const int Parallelism = 4,
        CharactersPerToken = 3;

    private const int MaxOutages = 3;
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    private int _outages;

    /// <summary>Why the latest question that failed did.</summary>
    public string Trouble { get; private set; } = "Its answer could not be used.";

    public static string Prompt(string name) =>
        DataFile.ReadResource(typeof(Questions), "prompts.yaml").Required(name).AsText();

    /// <summary>The list of that name in the answer. Null if the answer has none, or there was no answer.</summary>
    public async Task<List<JsonElement>?> AskAsync(
        string instructions,
        Action<Utf8JsonWriter> writeMembers,
        string list,
        CancellationToken cancel
    )
    {
        if (Volatile.Read(ref _outages) >= MaxOutages)
        {
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Limit);
        var question = JsonWriting.ToText(json =>
        {
            using var data = json.Object();
            writeMembers(json);
        });
        try
        {
            var answer = await model.Client.GetResponseAsync(
                [new ChatMessage(ChatRole.User, question)],
                new ChatOptions { Instructions = instructions, Tools = [] },
                deadline.Token
            );
            Volatile.Write(ref _outages, 0);
            return LastList(answer.Text, list);
        }
        catch (Exception error)
            when (error is IOException || (error is OperationCanceledException && !cancel.IsCancellationRequested))
        {
            Interlocked.Increment(ref _outages);
            Trouble = error is IOException ? error.Message : $"It gave no answer in {Limit.TotalMinutes} minutes.";
            return null;
        }
    }

    /// <summary>Models wrap JSON in fences and prose.</summary>
    private static List<JsonElement>? LastList(string text, string name)
    {
        var bytes = System.Text.Encoding.UTF8.GetBytes(text);
        List<JsonElement>? found = null;
        for (var at = 0; (at = Array.IndexOf(bytes, (byte)'{', at)) >= 0; )
        {
            try
            {
                var reader = new Utf8JsonReader(bytes.AsSpan(at), new JsonReaderOptions { AllowTrailingCommas = true });
                found = JsonElement.ParseValue(ref reader).Member(name) is { ValueKind: JsonValueKind.Array } items
                    ? [.. items.EnumerateArray()]
                    : found;
                at += (int)reader.BytesConsumed;
            }
            catch (JsonException)
            {
                at++;
            }
        }

        return found;
    }
}
