using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonSourceGenerationMode;

namespace Keel.Remote.Sockets.Messages;

/// <summary>Generated JSON for the WebSocket's frames.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = Serialization
)]
// Read from clients.
[JsonSerializable(typeof(FrameIds), GenerationMode = Metadata)]
[JsonSerializable(typeof(FrameHeader), GenerationMode = Metadata)]
[JsonSerializable(typeof(CreateFrame), GenerationMode = Metadata)]
[JsonSerializable(typeof(SessionFrame), GenerationMode = Metadata)]
[JsonSerializable(typeof(ResumeFrame), GenerationMode = Metadata)]
[JsonSerializable(typeof(MessageFrame), GenerationMode = Metadata)]
[JsonSerializable(typeof(ResponseFrame), GenerationMode = Metadata)]
[JsonSerializable(typeof(DecisionFrame), GenerationMode = Metadata)]
// Written to clients.
[JsonSerializable(typeof(PongFrame))]
[JsonSerializable(typeof(ShutdownFrame))]
[JsonSerializable(typeof(SessionCreatedFrame))]
[JsonSerializable(typeof(SessionDestroyedFrame))]
[JsonSerializable(typeof(ErrorFrame))]
[JsonSerializable(typeof(TextFrame))]
[JsonSerializable(typeof(ThinkingFrame))]
[JsonSerializable(typeof(ToolUseFrame))]
[JsonSerializable(typeof(PermissionRequestFrame))]
// The generator cannot write extension data by itself, so this one needs its metadata.
[JsonSerializable(typeof(RelayedFrame), GenerationMode = Metadata)]
internal sealed partial class SocketJsonContext : JsonSerializerContext;
