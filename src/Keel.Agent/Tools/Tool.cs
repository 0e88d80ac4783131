using System.Text.Json;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// Something that the model can call. A tool only describes a call, as a <see cref="ToolPlan"/>. The
/// <see cref="ToolRunner"/> carries the plan out if the permission checks allow it.
/// </summary>
/// <param name="profile">The tool's name and kind, which is its entry in <see cref="ToolCatalog"/>.</param>
public abstract class Tool(ToolProfile profile, Loading loading = Loading.Always) : AIFunctionDeclaration
{
    private JsonElement _schema;

    public ToolProfile Profile => profile;

    public sealed override string Name => profile.Name;

    public abstract override string Description { get; }

    /// <summary>
    /// The schema of the parameters. It is built on first use, because most tools are never offered in a session.
    /// </summary>
    public sealed override JsonElement JsonSchema
    {
        get
        {
            if (_schema.ValueKind == JsonValueKind.Undefined)
            {
                _schema = JsonElement.Parse(JsonWriting.ToBytes(WriteSchema).Span);
            }

            return _schema;
        }
    }

    public Loading Loading => loading;

    /// <summary>Other names that models know the tool by.</summary>
    public virtual IReadOnlyList<string> Aliases => [];

    /// <summary>
    /// The parameters that the schema lists, in order. A tool may also read unlisted parameters that models know from
    /// other agents. Listing those would cost tokens in every request.
    /// </summary>
    protected abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>
    /// Works out what a call would do. The call's permission has not been checked yet, so this must change nothing, and
    /// must reveal nothing about a file's content.
    /// </summary>
    /// <exception cref="ToolException">The arguments are wrong.</exception>
    public abstract ToolPlan Describe(ToolInput input);

    /// <summary>
    /// A tool overrides this if it must read files to know what it would change. It may read only the files that need
    /// no permission prompt.
    /// </summary>
    public virtual ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel) => new(Describe(input));

    /// <summary>A tool overrides this if its schema comes from elsewhere, such as an MCP server.</summary>
    protected virtual void WriteSchema(Utf8JsonWriter json) =>
        Parameter.WriteObjectSchema(json, name: null, Parameters);
}
