using Keel.Agent.Tools;

namespace Keel.Tools;

/// <summary>A rare tool that is too small for a class of its own.</summary>
internal sealed class PlainTool(
    string name,
    string description,
    string schema,
    Func<ToolInput, ToolPlan> describe,
    params string[] aliases
) : Tool(name, description, schema, Loading.OnDemand)
{
    public override IReadOnlyList<string> Aliases => aliases;

    public override ToolPlan Describe(ToolInput input) => describe(input);
}
