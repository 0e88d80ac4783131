using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.Models.Wire;

/// <summary>
/// Rewrites one tool's schema into the part of JSON Schema that providers accept. References are replaced by what they
/// refer to, the root becomes a plain object schema, and inconsistencies that providers refuse are removed. The result
/// may allow more than the original did, since the tool checks its own input.
/// </summary>
internal sealed class SchemaTranslator
{
    /// <summary>
    /// A type that contains itself is expanded this many references deep. A deeper reference becomes a schema that
    /// accepts any object.
    /// </summary>
    private const int MaxNestedReferences = 4;

    // Replacing references can make a schema grow exponentially, so translation fails beyond these bounds.
    private const int MaxDepth = 24;
    private const int MaxNodes = 5000;

    /// <summary>The keywords that every protocol accepts.</summary>
    private static readonly string[] BasicKeywords =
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

    private static readonly string[] CombiningKeywords = ["anyOf", "oneOf", "allOf"];

    /// <summary>The keywords whose values hold further schemas.</summary>
    private static readonly string[] NestingKeywords =
    [
        .. CombiningKeywords,
        "properties",
        "prefixItems",
        "patternProperties",
        "items",
        "additionalProperties",
        "not",
    ];

    private readonly JsonNode? _root;
    private readonly bool _onlyBasicKeywords;
    private int _nodeCount;

    private SchemaTranslator(JsonNode? root, bool onlyBasicKeywords)
    {
        _root = root;
        _onlyBasicKeywords = onlyBasicKeywords;
    }

    /// <param name="onlyBasicKeywords">Whether the protocol refuses keywords that it does not know.</param>
    /// <exception cref="InvalidOperationException">The schema is too large, or has a broken reference.</exception>
    public static JsonElement Translate(JsonElement original, bool onlyBasicKeywords)
    {
        var root = JsonNode.Parse(original.GetRawText());
        var schema = new SchemaTranslator(root, onlyBasicKeywords).TranslateNode(root, references: 0, depth: 0);
        FlattenToObject(schema);
        return JsonElement.Parse(schema.ToJsonString());
    }

    /// <summary>
    /// No provider accepts <c>anyOf</c>, <c>oneOf</c> or <c>allOf</c> at the root, so the properties of all their
    /// branches are merged into one object schema.
    /// </summary>
    private static void FlattenToObject(JsonObject schema)
    {
        var properties = schema["properties"] as JsonObject ?? [];
        foreach (var branch in CombiningKeywords.SelectMany(keyword => ListUnder(schema, keyword)))
        {
            if (branch!["properties"] is JsonObject branchProperties)
            {
                CopyMissingMembers(branchProperties, properties);
            }
        }

        RemoveKeywords(schema, [.. CombiningKeywords, "properties", "enum", "not"]);
        schema["type"] = "object";
        schema["properties"] = properties;
    }

    /// <summary>
    /// Rewrites other keywords as basic ones where possible, such as <c>const</c> as <c>enum</c>, and drops the rest.
    /// </summary>
    private static void ReduceToBasicKeywords(JsonObject schema)
    {
        foreach (var part in ListUnder(schema, "allOf"))
        {
            CopyMissingMembers(part!.AsObject(), schema);
        }

        if (schema["type"] is JsonArray)
        {
            schema["type"] = TypesOf(schema).Find(type => type != "null") ?? "string";
        }

        schema["anyOf"] ??= schema["oneOf"]?.DeepClone();
        if (schema["const"] is { } constant)
        {
            schema["enum"] ??= new JsonArray(constant.DeepClone());
        }

        var dropped = schema.Where(member => member.Value is null || !BasicKeywords.Contains(member.Key));
        RemoveKeywords(schema, [.. dropped.Select(member => member.Key)]);
    }

    /// <summary>
    /// Fixes constructs that JSON Schema allows but providers refuse, such as an array without <c>items</c>.
    /// </summary>
    private static void MakeConsistent(JsonObject schema)
    {
        var types = TypesOf(schema);
        if (types.Contains("array") && schema["items"] is not JsonObject)
        {
            schema["items"] = new JsonObject();
        }

        if (!types.Contains("object"))
        {
            schema.Remove("properties");
        }

        // Only a property that is declared may be required.
        var required = ListUnder(schema, "required").Where(IsDeclared).Select(name => name!.DeepClone()).ToArray();
        schema.Remove("required");
        if (required.Length > 0)
        {
            schema["required"] = new JsonArray(required);
        }

        bool IsDeclared(JsonNode? name) => schema["properties"]?[name?.ToString() ?? ""] is not null;
    }

    /// <summary>A schema names one type or a list of them. A schema with no type is treated as an object.</summary>
    private static List<string?> TypesOf(JsonObject schema)
    {
        if (schema["type"] is JsonArray types)
        {
            return [.. types.Select(type => type?.ToString())];
        }

        return [schema["type"]?.ToString() ?? "object"];
    }

    private static JsonArray ListUnder(JsonObject schema, string keyword) => schema[keyword] as JsonArray ?? [];

    private static void CopyMissingMembers(JsonObject source, JsonObject target)
    {
        foreach (var (name, value) in source)
        {
            target.TryAdd(name, value?.DeepClone());
        }
    }

    private static void RemoveKeywords(JsonObject schema, string[] keywords)
    {
        foreach (var keyword in keywords)
        {
            schema.Remove(keyword);
        }
    }

    /// <summary>
    /// Takes one step of a JSON Pointer, in which <c>~1</c> stands for a slash and <c>~0</c> for a tilde.
    /// </summary>
    private static JsonNode? FollowPointerStep(JsonNode? node, string step)
    {
        var name = Uri.UnescapeDataString(step).Replace("~1", "/").Replace("~0", "~");
        if (node is JsonArray list && int.TryParse(name, out var index))
        {
            return list.ElementAtOrDefault(index);
        }

        return (node as JsonObject)?[name];
    }

    /// <summary>Returns a translated copy of a schema. A schema such as <c>true</c> becomes an empty one.</summary>
    /// <param name="references">How many references were followed on the way to this schema.</param>
    private JsonObject TranslateNode(JsonNode? node, int references, int depth)
    {
        _nodeCount++;
        if (_nodeCount > MaxNodes || depth > MaxDepth)
        {
            throw new InvalidOperationException("it is too large.");
        }

        var schema = node is JsonObject original ? original.DeepClone().AsObject() : [];
        RemoveKeywords(schema, ["$schema", "$id", "$defs", "definitions"]);
        if (schema.Remove("$ref", out var reference))
        {
            var target = Resolve(reference?.ToString() ?? "");
            var replacement = references < MaxNestedReferences ? target : new JsonObject { ["type"] = "object" };
            CopyMissingMembers(replacement, schema);
            return TranslateNode(schema, references + 1, depth + 1);
        }

        foreach (var keyword in NestingKeywords)
        {
            TranslateNested(schema, keyword, references, depth + 1);
        }

        if (_onlyBasicKeywords)
        {
            ReduceToBasicKeywords(schema);
        }

        MakeConsistent(schema);
        return schema;
    }

    /// <summary>Translates, in place, the list of schemas, map of schemas or single schema under a keyword.</summary>
    private void TranslateNested(JsonObject schema, string keyword, int references, int depth)
    {
        switch (schema[keyword])
        {
            case JsonArray list:
                for (var i = 0; i < list.Count; i++)
                {
                    list[i] = TranslateNode(list[i], references, depth);
                }

                break;
            case JsonObject map when keyword is "properties" or "patternProperties":
                foreach (var (name, property) in map.ToList())
                {
                    map[name] = TranslateNode(property, references, depth);
                }

                break;
            case JsonObject single:
                schema[keyword] = TranslateNode(single, references, depth);
                break;
        }
    }

    /// <summary>Finds what a reference such as <c>#/$defs/Item</c> points to. Nothing is ever fetched.</summary>
    private JsonObject Resolve(string reference)
    {
        var node = reference.StartsWith('#') ? _root : null;
        foreach (var step in reference.Split('/').Skip(1))
        {
            node = FollowPointerStep(node, step);
        }

        return node as JsonObject
            ?? throw new InvalidOperationException($"it refers to '{reference}', which it does not contain.");
    }
}
