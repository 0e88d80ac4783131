using System.Text.Json.Nodes;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions.Tools;

namespace Keel.UnitTests.Tools;

public sealed class ParameterTests
{
    private static readonly RequiredTextParameter FilePath = new("path") { Aliases = ["file"], Description = "A file" };
    private static readonly OptionalTextParameter Mode = new("mode") { Choices = ["a", "b"], Description = "How" };
    private static readonly NumberParameter Limit = new("limit");
    private static readonly FlagParameter Force = new("force");
    private static readonly TextListParameter Tags = new("tags");
    private static readonly TextMapParameter Headers = new("headers");
    private static readonly ObjectListParameter Steps = new("steps", [Limit]);

    [Fact]
    public void The_schema_is_written_from_the_parameters_in_a_fixed_order()
    {
        const string Expected = """
            {
              "type": "object",
              "properties": {
                "path": { "type": "string", "description": "A file" },
                "mode": { "type": "string", "enum": ["a", "b"], "description": "How" },
                "force": { "type": "boolean" },
                "tags": { "type": "array", "items": { "type": "string" } },
                "headers": { "type": "object" },
                "steps": {
                  "type": "array",
                  "items": { "type": "object", "properties": { "limit": { "type": "integer" } } }
                }
              },
              "required": ["path", "steps"]
            }
            """;

        var schema = new SampleTool().JsonSchema;

        Assert.Equal(JsonNode.Parse(Expected)!.ToJsonString(), schema.GetRawText());
    }

    [Fact]
    public void Arguments_are_read_as_leniently_as_models_write_them()
    {
        var input = Input(
            """
            {
              "file": 7, "mode": null, "limit": "2.9", "force": "TRUE", "unknown": [],
              "tags": ["x", {"label": "y"}], "headers": {"range": 1}, "steps": "[{\"limit\": 4}]"
            }
            """
        );

        Assert.Equal("7", FilePath.Read(input));
        Assert.Null(Mode.Read(input));
        Assert.Equal(2, Limit.Read(input));
        Assert.True(Force.Read(input));
        Assert.Equal(["x", "y"], Tags.Read(input));
        Assert.Equal("1", Headers.Read(input)["range"]);
        Assert.Equal(4, Limit.Read(Assert.Single(Steps.Read(input))));
    }

    [Fact]
    public void A_wrong_argument_is_named_with_what_it_must_be()
    {
        var input = Input("""{"mode": [], "limit": -1, "force": "yes", "steps": []}""");

        Assert.Equal("The argument 'path' is required.", ErrorOf(() => FilePath.Read(input)));
        Assert.Equal("The argument 'mode' must be a string.", ErrorOf(() => Mode.Read(input)));
        Assert.Equal("The argument 'limit' must be a number that is not negative.", ErrorOf(() => Limit.Read(input)));
        Assert.Equal("The argument 'force' must be true or false.", ErrorOf(() => Force.Read(input)));
        Assert.Equal("The argument 'steps' must be a list of one or more objects.", ErrorOf(() => Steps.Read(input)));
    }

    private static ToolInput Input(string arguments) => ToolInput.From(ToolCalls.Create("call_1", "Sample", arguments));

    private static string ErrorOf(Action read) => Assert.Throws<ToolException>(read).Message;

    private sealed class SampleTool() : Tool(ToolCatalog.Get("Sample"))
    {
        public override string Description => "Has a parameter of each type.";

        protected override IReadOnlyList<Parameter> Parameters => [FilePath, Mode, Force, Tags, Headers, Steps];

        public override ToolPlan Describe(ToolInput input) => throw new NotSupportedException();
    }
}
