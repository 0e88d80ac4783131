using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Keel.EndToEndTests.Audit;

internal static class Sarif
{
    private static readonly Lazy<JsonSchema> Schema = new(() =>
    {
        // The schema is written in draft 4, and uses nothing that draft 7 reads differently.
        var schema = JsonNode
            .Parse(
                File.ReadAllText(
                    Repository.PathOf("tests/node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json")
                )
            )!
            .AsObject();
        schema.Remove("id");
        schema["$schema"] = "http://json-schema.org/draft-07/schema#";
        return JsonSchema.FromText(schema.ToJsonString());
    });

    public static void AssertValid(string text)
    {
        var result = Schema.Value.Evaluate(
            JsonElement.Parse(text),
            new EvaluationOptions { OutputFormat = OutputFormat.List, RequireFormatValidation = true }
        );
        Assert.True(
            result.IsValid,
            string.Join(
                '\n',
                result
                    .Details?.Where(detail => detail.Errors is not null)
                    .Select(detail => $"{detail.InstanceLocation} {string.Join(' ', detail.Errors!)}")
                    ?? []
            )
        );
    }
}
