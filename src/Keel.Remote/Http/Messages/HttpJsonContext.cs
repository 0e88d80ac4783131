using System.Text.Json.Serialization;
using Keel.Remote.Serving.Messages;
using static System.Text.Json.Serialization.JsonSourceGenerationMode;

namespace Keel.Remote.Http.Messages;

/// <summary>Generated JSON for the bodies of HTTP requests and responses.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = Serialization
)]
// Read from clients.
[JsonSerializable(typeof(SessionReference), GenerationMode = Metadata)]
[JsonSerializable(typeof(FolderReference), GenerationMode = Metadata)]
[JsonSerializable(typeof(PromptRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(ChatRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(MessageRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(CompactRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(DecisionRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(ChangeSessionRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(RunToolRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(AuditRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(FixRequest), GenerationMode = Metadata)]
[JsonSerializable(typeof(PairRequest), GenerationMode = Metadata)]
// Written to clients.
[JsonSerializable(typeof(OkReply))]
[JsonSerializable(typeof(ErrorReply))]
[JsonSerializable(typeof(MessageReply))]
[JsonSerializable(typeof(ApprovalsReply))]
[JsonSerializable(typeof(RunToolReply))]
[JsonSerializable(typeof(AuditReply))]
[JsonSerializable(typeof(PairingLinkReply))]
[JsonSerializable(typeof(DeviceTokenReply))]
[JsonSerializable(typeof(HealthReply))]
[JsonSerializable(typeof(StatusReply))]
[JsonSerializable(typeof(ModelsReply))]
[JsonSerializable(typeof(ToolsReply))]
[JsonSerializable(typeof(SkillsReply))]
[JsonSerializable(typeof(AgentsReply))]
[JsonSerializable(typeof(McpServersReply))]
[JsonSerializable(typeof(SessionListReply))]
[JsonSerializable(typeof(SessionReply))]
[JsonSerializable(typeof(ContextReply))]
[JsonSerializable(typeof(PlanStepsReply))]
// The items of an ApprovalsReply.
[JsonSerializable(typeof(ApprovalEvent))]
[JsonSerializable(typeof(QuestionEvent))]
[JsonSerializable(typeof(PlanReviewEvent))]
internal sealed partial class HttpJsonContext : JsonSerializerContext;
