using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonSourceGenerationMode;

namespace Keel.Remote.Acp.Messages;

/// <summary>Generated JSON for the messages of the Agent Client Protocol.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = Serialization
)]
// Read from the editor.
[JsonSerializable(typeof(IncomingHeader), GenerationMode = Metadata)]
[JsonSerializable(typeof(IncomingCall), GenerationMode = Metadata)]
[JsonSerializable(typeof(CancelRequestParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(InitializeParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(SessionReference), GenerationMode = Metadata)]
[JsonSerializable(typeof(FolderReference), GenerationMode = Metadata)]
[JsonSerializable(typeof(SessionSetup), GenerationMode = Metadata)]
[JsonSerializable(typeof(ListSessionsParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(SetModeParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(SetConfigOptionParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(PromptParams), GenerationMode = Metadata)]
[JsonSerializable(typeof(BlockHeader), GenerationMode = Metadata)]
[JsonSerializable(typeof(EmbeddedResourceBlock), GenerationMode = Metadata)]
[JsonSerializable(typeof(BlockContents), GenerationMode = Metadata)]
[JsonSerializable(typeof(PermissionResult), GenerationMode = Metadata)]
[JsonSerializable(typeof(FormResult), GenerationMode = Metadata)]
// Written to the editor.
[JsonSerializable(typeof(WithdrawParams))]
[JsonSerializable(typeof(EmptyObject))]
[JsonSerializable(typeof(InitializeResult))]
[JsonSerializable(typeof(OpenSessionResult))]
[JsonSerializable(typeof(SetConfigOptionResult))]
[JsonSerializable(typeof(ListSessionsResult))]
[JsonSerializable(typeof(PromptResult))]
[JsonSerializable(typeof(PermissionParams))]
[JsonSerializable(typeof(FormParams))]
[JsonSerializable(typeof(MessageChunk))]
[JsonSerializable(typeof(PlanUpdate))]
[JsonSerializable(typeof(CommandsUpdate))]
[JsonSerializable(typeof(ModeUpdate))]
[JsonSerializable(typeof(ConfigOptionsUpdate))]
[JsonSerializable(typeof(UsageUpdate))]
[JsonSerializable(typeof(ToolCall))]
// These have a member declared as `object`, which the generated serialization code cannot handle by itself.
[JsonSerializable(typeof(OutgoingCall), GenerationMode = Metadata)]
[JsonSerializable(typeof(OutgoingResponse), GenerationMode = Metadata)]
[JsonSerializable(typeof(SessionUpdateParams), GenerationMode = Metadata)]
internal sealed partial class AcpJsonContext : JsonSerializerContext;
