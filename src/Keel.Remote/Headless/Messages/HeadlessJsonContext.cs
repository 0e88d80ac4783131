using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonSourceGenerationMode;

namespace Keel.Remote.Headless.Messages;

/// <summary>Generated JSON for the commands and events of <c>keel headless</c>.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = Serialization
)]
// Read from the client.
[JsonSerializable(typeof(CommandHeader), GenerationMode = Metadata)]
[JsonSerializable(typeof(SubscribeCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(SendCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(LocalShellCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(ModelsCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(PoolChoice), GenerationMode = Metadata)]
[JsonSerializable(typeof(RequestReference), GenerationMode = Metadata)]
[JsonSerializable(typeof(DecisionCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(ConfirmOptions), GenerationMode = Metadata)]
[JsonSerializable(typeof(RuleOptions), GenerationMode = Metadata)]
[JsonSerializable(typeof(QuestionCommand), GenerationMode = Metadata)]
[JsonSerializable(typeof(QuestionAnswers), GenerationMode = Metadata)]
// Written to the client.
[JsonSerializable(typeof(ReadyEvent))]
[JsonSerializable(typeof(SubscribeResponse))]
[JsonSerializable(typeof(StatusResponse))]
[JsonSerializable(typeof(ModelsResponse))]
[JsonSerializable(typeof(LocalShellResult))]
[JsonSerializable(typeof(ErrorEvent))]
[JsonSerializable(typeof(InfoEvent))]
[JsonSerializable(typeof(ConfirmRequest))]
[JsonSerializable(typeof(QuestionRequest))]
[JsonSerializable(typeof(HandoffRequest))]
[JsonSerializable(typeof(ActivityEvent))]
[JsonSerializable(typeof(AssistantDelta))]
[JsonSerializable(typeof(AssistantMessage))]
[JsonSerializable(typeof(AssistantRollback))]
[JsonSerializable(typeof(ToolResultEvent))]
[JsonSerializable(typeof(AgentStarted))]
[JsonSerializable(typeof(AgentDone))]
[JsonSerializable(typeof(TodosEvent))]
[JsonSerializable(typeof(ToastEvent))]
[JsonSerializable(typeof(IdleEvent))]
// This has a member declared as `object`, which the generated serialization code cannot handle by itself.
[JsonSerializable(typeof(EventLine), GenerationMode = Metadata)]
internal sealed partial class HeadlessJsonContext : JsonSerializerContext;
