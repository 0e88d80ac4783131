using System.Text.Json.Serialization;

namespace Keel.Cli.Print;

/// <summary>Source-generated JSON serialisation for print mode's output. Keel never reads these types back.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Serialization
)]
// The top-level type of each kind of output line.
[JsonSerializable(typeof(InitLine))]
[JsonSerializable(typeof(MessageLine))]
[JsonSerializable(typeof(ResultLine))]
// The run-time types of the values in properties that are declared as object.
[JsonSerializable(typeof(TextBlock))]
[JsonSerializable(typeof(ThinkingBlock))]
[JsonSerializable(typeof(ToolUseBlock))]
[JsonSerializable(typeof(ImageBlock))]
[JsonSerializable(typeof(object[]))]
[JsonSerializable(typeof(string))]
// ToolResultBlock.Content is declared as object, which the generated serialiser cannot write without metadata.
[JsonSerializable(typeof(ToolResultBlock), GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class PrintJsonContext : JsonSerializerContext;
