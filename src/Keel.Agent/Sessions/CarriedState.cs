using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Platform.Documents;

namespace Keel.Agent.Sessions;

/// <summary>
/// Writes and reads the <c>state</c> member of a compaction record. That member saves everything but the messages from
/// earlier records, such as the plan and the files that were read, so that a resume need not read those records.
/// </summary>
internal static class CarriedState
{
    // This bounds the record's size. Forgetting a file only means that it must be read again before it is overwritten.
    private const int MaxFiles = 2000;

    /// <param name="original">The system prompt that the session began with.</param>
    /// <param name="updated">The system prompt with its later updates. Only the parts that differ are written.</param>
    public static void Write(
        Utf8JsonWriter json,
        Conversation conversation,
        SeenFiles seen,
        SystemPrompt original,
        SystemPrompt updated
    )
    {
        using var state = json.Object("state");
        if (updated.Instructions != original.Instructions)
        {
            json.WriteString("instructions", updated.Instructions);
        }

        if (updated.Environment != original.Environment)
        {
            json.WriteString("environment", updated.Environment);
        }

        json.WriteBoolean("answered", conversation.IsAnswered);
        json.StringArray("requests", conversation.Requests);
        json.StringArray("changed", conversation.ChangedFiles.TakeLast(MaxFiles));
        json.StringArray("loaded", conversation.LoadedTools);
        StoredContent.WritePlan(json, conversation.Plan);
        StoredContent.WriteSeenFiles(json, seen.All().TakeLast(MaxFiles));
    }

    /// <summary>Restores the state into the conversation and the seen files.</summary>
    /// <param name="original">Null if the log's header is damaged.</param>
    /// <returns>The system prompt with the updates that the model had been given.</returns>
    public static SystemPrompt? Read(
        JsonElement state,
        Conversation conversation,
        SeenFiles seen,
        SystemPrompt? original
    )
    {
        conversation.Restore(
            StoredContent.ReadStrings(state, "requests"),
            state.Flag("answered"),
            StoredContent.ReadStrings(state, "changed"),
            StoredContent.ReadStrings(state, "loaded"),
            StoredContent.ReadPlan(state)
        );
        StoredContent.ReadSeenFiles(state, seen);
        if (original is null)
        {
            return null;
        }

        return original with
        {
            Instructions = state.Text("instructions") ?? original.Instructions,
            Environment = state.Text("environment") ?? original.Environment,
        };
    }
}
