using System.Text.Json;
using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Platform.Documents;

namespace Keel.Agent.Sessions;

/// <summary>The <c>state</c> of a compaction record: what earlier records established besides messages, so that nothing before it need be read.</summary>
internal static class CarriedState
{
    // A file that is forgotten must only be read again before it is overwritten.
    private const int MaxFiles = 2000;

    public static void Write(
        Utf8JsonWriter json,
        Conversation conversation,
        SeenFiles seen,
        SystemPrompt stored,
        SystemPrompt told
    )
    {
        using var state = json.Object("state");
        json.Optional("instructions", told.Instructions == stored.Instructions ? null : told.Instructions);
        json.Optional("environment", told.Environment == stored.Environment ? null : told.Environment);
        json.WriteBoolean("answered", conversation.IsAnswered);
        json.StringArray("requests", conversation.Requests);
        json.StringArray("changed", conversation.ChangedFiles.TakeLast(MaxFiles));
        json.StringArray("loaded", conversation.Loaded);
        StoredContent.WritePlan(json, conversation.Plan);
        StoredContent.WriteSeen(json, seen.All().TakeLast(MaxFiles));
    }

    /// <returns>The system prompt as the model had last heard it.</returns>
    public static SystemPrompt? Read(JsonElement state, Conversation conversation, SeenFiles seen, SystemPrompt? stored)
    {
        conversation.Restore(
            Texts("requests"),
            state.Flag("answered"),
            Texts("changed"),
            Texts("loaded"),
            StoredContent.ReadPlan(state)
        );
        StoredContent.ReadSeen(state, seen);
        return stored is null
            ? null
            : stored with
            {
                Instructions = state.Text("instructions") ?? stored.Instructions,
                Environment = state.Text("environment") ?? stored.Environment,
            };

        List<string> Texts(string name) => [.. state.Items(name).Select(item => item.ToString())];
    }
}
