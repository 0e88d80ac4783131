using System.Text.Json;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Models.Wire;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Text;
using ModelContextProtocol.Client;

namespace Keel.Tools.Mcp;

/// <summary>
/// A tool of an MCP server. Keel cannot know what the tool does, and forwards its arguments without interpreting them.
/// </summary>
/// <param name="schema">The JSON schema of its input, as the server gives it.</param>
/// <param name="call">Makes the call on a connection to the server.</param>
internal sealed class McpTool(
    McpServer server,
    string name,
    string description,
    string schema,
    Loading loading,
    Func<McpClient, ToolInput, CancellationToken, Task<ToolReply>> call
) : Tool(ToolCatalog.Get(name), loading)
{
    /// <summary>
    /// A server may send a description of any length, and it is sent with every request that offers the tool.
    /// </summary>
    private const int MaxDescriptionLength = 2048;

    public override string Description { get; } = SafeText.Clip(description, MaxDescriptionLength);

    public override IReadOnlyDictionary<string, object?> AdditionalProperties => ForeignSchema.Properties;

    protected override IReadOnlyList<Parameter> Parameters => [];

    public override ToolPlan Describe(ToolInput input)
    {
        var arguments = input.All.Select(argument => $"{argument.Key}: {argument.Value.GetRawText()}");
        return new ToolPlan(string.Join(", ", arguments), new Effect.Use(), cancel => CallAsync(input, cancel));
    }

    protected override void WriteSchema(Utf8JsonWriter json) => JsonElement.Parse(schema).WriteTo(json);

    private Task<ToolReply> CallAsync(ToolInput input, CancellationToken cancel) =>
        server.UseAsync((client, stop) => call(client, input, stop), cancel);
}
