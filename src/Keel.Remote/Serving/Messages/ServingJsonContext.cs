using System.Text.Json.Serialization;
using Keel.Remote.Live;
using static System.Text.Json.Serialization.JsonSourceGenerationMode;

namespace Keel.Remote.Serving.Messages;

/// <summary>Generated JSON for what HTTP and the WebSocket share: the events, and parts of requests.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    MaxDepth = ToolCallDisplay.MaxJsonDepth,
    GenerationMode = Serialization
)]
// Read from clients.
[JsonSerializable(typeof(RequestedOptions), GenerationMode = Metadata)]
[JsonSerializable(typeof(QuestionAnswer), GenerationMode = Metadata)]
[JsonSerializable(typeof(DecisionDetails), GenerationMode = Metadata)]
// Written to the journal, and read back to make WebSocket frames.
[JsonSerializable(typeof(TextEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(MessageEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(ToolProgressEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(ToolResultEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(ApprovalEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(PlanReviewEvent), GenerationMode = Metadata | Serialization)]
[JsonSerializable(typeof(DoneEvent), GenerationMode = Metadata | Serialization)]
// Only written.
[JsonSerializable(typeof(SessionEvent))]
[JsonSerializable(typeof(TurnStartEvent))]
[JsonSerializable(typeof(PlanEvent))]
[JsonSerializable(typeof(ModeEvent))]
[JsonSerializable(typeof(FixCheckedEvent))]
[JsonSerializable(typeof(QuestionEvent))]
[JsonSerializable(typeof(ResolvedEvent))]
internal sealed partial class ServingJsonContext : JsonSerializerContext;
