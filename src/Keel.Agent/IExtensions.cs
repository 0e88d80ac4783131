namespace Keel.Agent;

/// <summary>What the user has added to the agent, such as skills and MCP servers, for a front end to list.</summary>
public interface IExtensions
{
    /// <summary>The kinds of subagent, each with a description.</summary>
    IEnumerable<(string Name, string Text)> Agents { get; }

    /// <summary>The paths of the instruction files that the model has been given.</summary>
    IReadOnlyList<string> Instructions { get; }

    /// <summary>Completes once each MCP server has connected or failed.</summary>
    Task Connected { get; }

    /// <summary>
    /// The skills and the servers' prompts that the user can run, each with a description. A name starts with its
    /// slash. The list grows as servers connect.
    /// </summary>
    IEnumerable<(string Name, string Text)> Commands();

    /// <summary>
    /// Lists the MCP servers, each with its current status: <c>pending</c>, <c>connected</c> or <c>failed</c>.
    /// </summary>
    IEnumerable<(string Name, string Status, string Detail)> Servers();
}
