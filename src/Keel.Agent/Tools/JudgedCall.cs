using System.Text.Json;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>
/// A tool call after hooks have run and perhaps rewritten it, with the verdict on whether it may run.
/// </summary>
/// <param name="Context">What hooks want the model to be told with the result.</param>
internal sealed record JudgedCall(
    FunctionCallContent Call,
    ToolPlan Plan,
    Verdict Verdict,
    IReadOnlyList<string> Context
)
{
    /// <summary>The absolute path that the call reads or writes, if that is all that it does.</summary>
    public string? Path =>
        Plan.Effect switch
        {
            Effect.Read read => read.Path.Named,
            Effect.Write write => write.Path.Named,
            _ => null,
        };

    /// <summary>Writes the members of a hook's input that describe the call. Hooks expect an absolute path.</summary>
    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("tool_name", Call.Name);
        json.WriteString("tool_use_id", Call.CallId);
        using var input = json.Object("tool_input");
        foreach (var (key, value) in Call.Arguments!)
        {
            if (key == "file_path" && Path is { } path)
            {
                json.WriteString(key, path);
            }
            else
            {
                json.Element(key, (JsonElement)value!);
            }
        }
    }

    /// <summary>
    /// The Bash and Edit calls that would have the same effects as this call. Hooks see these too, so that another tool
    /// cannot be used to get around a hook that was written for Bash or Edit.
    /// </summary>
    public IEnumerable<JudgedCall> Equivalents()
    {
        if (ToolCatalog.Get(Call.Name).IsKnownToHooks)
        {
            return [];
        }

        return Plan.Effect.Flatten().Select(EquivalentOf).OfType<JudgedCall>();
    }

    private JudgedCall? EquivalentOf(Effect effect)
    {
        var call = effect switch
        {
            Effect.Run run => Prompt.Call(ToolCatalog.Bash.Name, ("command", run.Script.Text)),
            Effect.Write write => Prompt.Call(ToolCatalog.Edit.Name, ("file_path", write.Path.Named)),
            _ => null,
        };
        if (call is null)
        {
            return null;
        }

        var plan = Plan with { Effect = effect };
        return this with { Call = call, Plan = plan };
    }
}
