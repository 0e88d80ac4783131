using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Permissions;
using Microsoft.Extensions.AI;

namespace Keel.Agent.Tools;

/// <summary>Something the model can call. A tool only describes a call; the loop runs it if the gate agrees.</summary>
public abstract class Tool(string name, string description, string schema) : AIFunctionDeclaration
{
    public override string Name => name;

    public override string Description => description;

    public override JsonElement JsonSchema { get; } = JsonElement.Parse(schema);

    /// <summary>Must change nothing, and reveal nothing about a file's content, since the call has not been judged yet.</summary>
    /// <exception cref="ToolException">The arguments are wrong.</exception>
    public abstract ToolPlan Describe(ToolInput input);
}

/// <param name="Subject">The path, pattern or command, for display.</param>
public sealed record ToolPlan(string Subject, Effect Effect, Func<CancellationToken, Task<ToolReply>> Run)
{
    /// <summary>What whoever is asked for approval should see. It may read files, but changes nothing.</summary>
    public Func<CancellationToken, Preview>? Preview { get; init; }

    /// <summary>What it has printed so far. May be called from any thread.</summary>
    public Func<string>? Progress { get; init; }
}

/// <param name="Findings">The security findings that the call would introduce, a line each.</param>
public sealed record Preview(string Diff, IReadOnlyList<string> Findings);

/// <summary>A call that cannot be carried out. The message tells the model how to correct it.</summary>
public sealed class ToolException(string message) : Exception(message);
