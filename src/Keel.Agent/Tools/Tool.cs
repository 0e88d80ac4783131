using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

public enum Loading
{
    Always,
    OnDemand,
    IfThereIsRoom,
}

/// <summary>Something the model can call. A tool only describes a call; the loop runs it if the gate agrees.</summary>
public abstract class Tool(string name, string description, string schema, Loading loading = Loading.Always)
    : AIFunctionDeclaration
{
    public override string Name => name;

    public override string Description => description;

    public override JsonElement JsonSchema =>
        field.ValueKind == JsonValueKind.Undefined
            ? field = JsonElement.Parse(JsonWriting.ToBytes(JsonElement.Parse(schema).WriteTo).Span)
            : field;

    public Loading Loading => loading;

    /// <summary>Other names that models know it by.</summary>
    public virtual IReadOnlyList<string> Aliases => [];

    /// <summary>Must change nothing, and reveal nothing about a file's content, since the call has not been judged yet.</summary>
    /// <exception cref="ToolException">The arguments are wrong.</exception>
    public abstract ToolPlan Describe(ToolInput input);

    /// <summary>For a tool that must look before it knows what it would change. It may look only where the gate lets it read unasked.</summary>
    public virtual ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel) => new(Describe(input));
}

/// <param name="Subject">The path, pattern or command, for display.</param>
public sealed record ToolPlan(string Subject, Effect Effect, Func<CancellationToken, Task<ToolReply>> Run)
{
    /// <summary>What whoever is asked for approval should see. It may read files, but changes nothing.</summary>
    public Func<CancellationToken, Preview>? Preview { get; init; }

    /// <summary>Whether it may run beside other calls. Null leaves that to whether it only reads.</summary>
    public bool? RunsBeside { get; init; }

    /// <summary>What it has printed so far. May be called from any thread.</summary>
    public Func<string>? Progress { get; init; }
}
