using System.Collections.Concurrent;
using System.Text.Json;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>
/// Replaces the tools whose schemas come from other programs with versions that a protocol accepts, because one schema
/// that a provider refuses fails the whole request. Each tool is translated once.
/// </summary>
internal sealed class ToolSchemas(Protocol protocol)
{
    /// <summary>Maps each tool to its translation, or to null if its schema cannot be translated.</summary>
    private readonly ConcurrentDictionary<AITool, AITool?> _translations = new(ReferenceEqualityComparer.Instance);

    /// <param name="warn">Is called once for each tool that has to be left out.</param>
    public ChatOptions Translate(ChatOptions options, Action<string> warn)
    {
        if (options.Tools is null || !options.Tools.Any(IsForeign))
        {
            return options;
        }

        List<AITool> tools = [];
        foreach (var tool in options.Tools)
        {
            if (!IsForeign(tool))
            {
                tools.Add(tool);
            }
            else if (GetTranslation(tool, warn) is { } translation)
            {
                tools.Add(translation);
            }
        }

        var translated = options.Clone();
        translated.Tools = tools;
        return translated;
    }

    private static bool IsForeign(AITool tool) => tool.AdditionalProperties.ContainsKey(ForeignSchema.PropertyName);

    private AITool? GetTranslation(AITool tool, Action<string> warn) =>
        _translations.GetOrAdd(tool, _ => TranslateTool((AIFunctionDeclaration)tool, warn));

    private AIFunctionDeclaration? TranslateTool(AIFunctionDeclaration tool, Action<string> warn)
    {
        try
        {
            var onlyBasicKeywords = protocol == Protocol.GenerateContent || protocol == Protocol.Ollama;
            var schema = SchemaTranslator.Translate(tool.JsonSchema, onlyBasicKeywords);
            return AIFunctionFactory.CreateDeclaration(tool.Name, tool.Description, schema);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or JsonException)
        {
            warn($"The tool {tool.Name} is not offered, since its schema cannot be translated: {error.Message}");
            return null;
        }
    }
}
