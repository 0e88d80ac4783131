using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>Brings other programs' schemas into the part of JSON Schema that a protocol takes, since one that it refuses fails the whole request.</summary>
internal sealed class ToolSchemas(Protocol protocol)
{
    private const int MaxReferences = 4,
        MaxDepth = 24,
        MaxNodes = 5000;

    private static readonly string[] Portable =
    [
        "type",
        "description",
        "title",
        "enum",
        "default",
        "properties",
        "required",
        "items",
        "anyOf",
        "minimum",
        "maximum",
        "minItems",
        "maxItems",
    ];
    private static readonly string[] Alternatives = ["anyOf", "oneOf", "allOf"];

    private readonly ConcurrentDictionary<AITool, AITool?> _translated = new(ReferenceEqualityComparer.Instance);

    private bool IsNarrow => protocol == Protocol.GenerateContent || protocol == Protocol.Ollama;

    /// <param name="warn">Told once of each tool that is left out.</param>
    public ChatOptions Fit(ChatOptions options, Action<string> warn)
    {
        if (options.Tools?.Any(IsForeign) != true)
        {
            return options;
        }

        var fitted = options.Clone();
        fitted.Tools =
        [
            .. options
                .Tools.Select(tool =>
                    IsForeign(tool)
                        ? _translated.GetOrAdd(tool, _ => Translate((AIFunctionDeclaration)tool, warn))
                        : tool
                )
                .OfType<AITool>(),
        ];
        return fitted;
    }

    private static bool IsForeign(AITool tool) => tool.AdditionalProperties.ContainsKey(ForeignSchema.Mark);

    private AIFunctionDeclaration? Translate(AIFunctionDeclaration tool, Action<string> warn)
    {
        try
        {
            var (root, budget) = (JsonNode.Parse(tool.JsonSchema.GetRawText()), MaxNodes);
            var schema = Translate(root, root, 0, 0, ref budget);

            // No provider takes alternatives at the top, so their properties are offered side by side.
            var properties = schema["properties"] as JsonObject ?? [];
            foreach (
                var (name, property) in Alternatives
                    .SelectMany(key => schema[key] as JsonArray ?? [])
                    .SelectMany(branch => branch!["properties"] as JsonObject ?? [])
            )
            {
                properties.TryAdd(name, property?.DeepClone());
            }

            Array.ForEach([.. Alternatives, "properties", "enum", "not"], key => schema.Remove(key));
            (schema["type"], schema["properties"]) = ("object", properties);
            return AIFunctionFactory.CreateDeclaration(
                tool.Name,
                tool.Description,
                JsonElement.Parse(schema.ToJsonString())
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or JsonException)
        {
            warn($"The tool {tool.Name} is not offered, since its schema cannot be translated: {error.Message}");
            return null;
        }
    }

    private JsonObject Translate(JsonNode? node, JsonNode? root, int references, int depth, ref int budget)
    {
        var schema =
            --budget < 0 || depth > MaxDepth ? throw new InvalidOperationException("it is too large.")
            : node is JsonObject given ? given.DeepClone().AsObject()
            : [];
        Array.ForEach(["$schema", "$id", "$defs", "definitions"], key => schema.Remove(key));
        if (schema.Remove("$ref", out var reference))
        {
            // A type that contains itself is spelled out a few levels deep, and is any object below that.
            var target = Resolve(root, reference?.ToString() ?? "");
            (references < MaxReferences ? target : new JsonObject { ["type"] = "object" })
                .ToList()
                .ForEach(member => schema.TryAdd(member.Key, member.Value?.DeepClone()));
            return Translate(schema, root, references + 1, depth + 1, ref budget);
        }

        foreach (
            var key in (string[])
                [
                    .. Alternatives,
                    "properties",
                    "prefixItems",
                    "patternProperties",
                    "items",
                    "additionalProperties",
                    "not",
                ]
        )
        {
            switch (schema[key])
            {
                case JsonArray list:
                    for (var i = 0; i < list.Count; i++)
                    {
                        list[i] = Translate(list[i], root, references, depth + 1, ref budget);
                    }

                    break;
                case JsonObject map when key is "properties" or "patternProperties":
                    foreach (var (name, property) in map.ToList())
                    {
                        map[name] = Translate(property, root, references, depth + 1, ref budget);
                    }

                    break;
                case JsonObject inner:
                    schema[key] = Translate(inner, root, references, depth + 1, ref budget);
                    break;
            }
        }

        return Mended(IsNarrow ? Narrowed(schema) : schema);
    }

    private static JsonObject Resolve(JsonNode? root, string reference) =>
        (reference is ['#', ..] ? reference.Split('/').Skip(1) : ["\0"])
            .Select(part => Uri.UnescapeDataString(part).Replace("~1", "/").Replace("~0", "~"))
            .Aggregate(root, (node, part) =>
                node is JsonArray list && int.TryParse(part, out var index)
                    ? list.ElementAtOrDefault(index)
                    : (node as JsonObject)?[part]
            ) as JsonObject
        ?? throw new InvalidOperationException($"it refers to '{reference}', which it does not contain.");

    private static JsonObject Narrowed(JsonObject schema)
    {
        (schema["allOf"] as JsonArray ?? [])
            .SelectMany(part => part!.AsObject())
            .ToList()
            .ForEach(member => schema.TryAdd(member.Key, member.Value?.DeepClone()));
        if (schema["type"] is JsonArray types)
        {
            schema["type"] = types.Select(type => type?.ToString()).FirstOrDefault(type => type != "null") ?? "string";
        }

        schema["anyOf"] ??= schema["oneOf"]?.DeepClone();
        schema["enum"] ??= schema["const"] is { } only ? new JsonArray(only.DeepClone()) : null;
        schema
            .Where(member => member.Value is null || !Portable.Contains(member.Key))
            .ToList()
            .ForEach(member => schema.Remove(member.Key));
        return schema;
    }

    private static JsonObject Mended(JsonObject schema)
    {
        List<string?> types = schema["type"] is JsonArray list
            ? [.. list.Select(type => type?.ToString())]
            : [schema["type"]?.ToString() ?? "object"];
        if (types.Contains("array") && schema["items"] is not JsonObject)
        {
            schema["items"] = new JsonObject();
        }

        if (!types.Contains("object"))
        {
            schema.Remove("properties");
        }

        var required = (schema["required"] as JsonArray ?? [])
            .Where(name => schema["properties"]?[name?.ToString() ?? ""] is not null)
            .Select(name => name!.DeepClone())
            .ToArray();
        schema.Remove("required");
        if (required.Length > 0)
        {
            schema["required"] = new JsonArray(required);
        }

        return schema;
    }
}
