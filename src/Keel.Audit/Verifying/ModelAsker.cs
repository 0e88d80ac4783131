using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Audit.Verifying;

/// <summary>
/// Asks a model, with no tools, for a JSON answer about scanned text. The scanned text is sent only as escaped JSON
/// strings, so it cannot pose as part of the question.
/// </summary>
internal sealed class ModelAsker(AuditModel model)
{
    /// <summary>A cautious estimate for source code.</summary>
    public const int CharactersPerToken = 3;

    private const int ParallelQuestions = 4;

    /// <summary>After this many failures in a row the model is taken to be down, and is not asked again.</summary>
    private const int MaxFailuresInARow = 3;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromMinutes(10);

    private int _failuresInARow;

    /// <summary>The reason for the most recent failure.</summary>
    public string LastFailure { get; private set; } = "Its answer could not be used.";

    /// <summary>Reads one of the prompts in <c>prompts.yaml</c>.</summary>
    public static string Prompt(string name) =>
        DataFile.ReadResource(typeof(ModelAsker), "prompts.yaml").Required(name).AsText();

    public static ParallelOptions InParallel(CancellationToken cancel) =>
        new() { MaxDegreeOfParallelism = ParallelQuestions, CancellationToken = cancel };

    /// <summary>Returns a list from the answer, or null if the answer has none or there was no answer.</summary>
    /// <param name="writeMembers">Writes the members of the JSON object that is the question.</param>
    /// <param name="listName">The member of the answer that holds the list.</param>
    public async Task<List<JsonElement>?> AskAsync(
        string instructions,
        Action<Utf8JsonWriter> writeMembers,
        string listName,
        CancellationToken cancel
    )
    {
        if (Volatile.Read(ref _failuresInARow) >= MaxFailuresInARow)
        {
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(AnswerTimeout);
        var question = new ChatMessage(ChatRole.User, Encoding.UTF8.GetString(JsonWriting.ToObject(writeMembers).Span));
        var options = new ChatOptions { Instructions = instructions, Tools = [] };
        try
        {
            var answer = await model.Client.GetResponseAsync([question], options, deadline.Token);
            Volatile.Write(ref _failuresInARow, 0);
            return FindLastList(answer.Text, listName);
        }
        catch (IOException error)
        {
            RecordFailure(error.Message);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            RecordFailure($"It gave no answer in {AnswerTimeout.TotalMinutes} minutes.");
        }

        return null;
    }

    /// <summary>
    /// Finds the array called <paramref name="name"/> in the last JSON object that has one. Models wrap JSON in code
    /// fences and prose, so parsing is tried at each opening brace.
    /// </summary>
    private static List<JsonElement>? FindLastList(string text, string name)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var options = new JsonReaderOptions { AllowTrailingCommas = true };
        List<JsonElement>? found = null;
        var start = Array.IndexOf(bytes, (byte)'{');
        while (start >= 0)
        {
            int length;
            try
            {
                var reader = new Utf8JsonReader(bytes.AsSpan(start), options);
                var member = JsonElement.ParseValue(ref reader).Member(name);
                if (member.ValueKind == JsonValueKind.Array)
                {
                    found = [.. member.EnumerateArray()];
                }

                length = (int)reader.BytesConsumed;
            }
            catch (JsonException)
            {
                // No valid JSON starts at this brace, so the search continues at the next character.
                length = 1;
            }

            start = Array.IndexOf(bytes, (byte)'{', start + length);
        }

        return found;
    }

    private void RecordFailure(string reason)
    {
        Interlocked.Increment(ref _failuresInARow);
        LastFailure = reason;
    }
}
