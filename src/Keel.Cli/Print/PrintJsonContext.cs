using System.Text.Json.Serialization;

namespace Keel.Cli.Print;

/// <summary>Generated JSON for the output of print mode, which is only written.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Serialization
)]
// Whole lines.
[JsonSerializable(typeof(InitLine))]
[JsonSerializable(typeof(MessageLine))]
[JsonSerializable(typeof(ResultLine))]
// What stands in their members of the type object.
[JsonSerializable(typeof(TextBlock))]
[JsonSerializable(typeof(ThinkingBlock))]
[JsonSerializable(typeof(ToolUseBlock))]
[JsonSerializable(typeof(ImageBlock))]
[JsonSerializable(typeof(object[]))]
[JsonSerializable(typeof(string))]
// This has a member of the type object, which the generated writing code cannot handle by itself.
[JsonSerializable(typeof(ToolResultBlock), GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class PrintJsonContext : JsonSerializerContext;
