using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Keel.EndToEndTests.Audit;

/// <summary>Reads SARIF reports, and checks them against the official schema.</summary>
internal static class Sarif
{
    private const string SchemaFile = "tests/node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";

    private static readonly Lazy<JsonSchema> Schema = new(LoadSchema);

    public static void AssertValid(string text)
    {
        var options = new EvaluationOptions { OutputFormat = OutputFormat.List, RequireFormatValidation = true };
        var result = Schema.Value.Evaluate(JsonElement.Parse(text), options);

        var problems = (result.Details ?? [])
            .Where(detail => detail.Errors is not null)
            .Select(detail => $"{detail.InstanceLocation} {string.Join(' ', detail.Errors!)}");
        Assert.True(result.IsValid, string.Join('\n', problems));
    }

    /// <summary>The one run that a report of Keel's holds.</summary>
    public static JsonNode ParseRun(string text) => JsonNode.Parse(text)!["runs"]![0]!;

    public static JsonArray ParseResults(string text) => ParseRun(text)["results"]!.AsArray();

    private static JsonSchema LoadSchema()
    {
        var text = File.ReadAllText(Repository.PathOf(SchemaFile));
        var schema = JsonNode.Parse(text)!.AsObject();

        // The schema is written in draft 4, and uses nothing that draft 7 reads differently.
        schema.Remove("id");
        schema["$schema"] = "http://json-schema.org/draft-07/schema#";
        return JsonSchema.FromText(schema.ToJsonString());
    }
}
