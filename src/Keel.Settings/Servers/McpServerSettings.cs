using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Settings.Servers;

/// <summary>Says how to reach one MCP server. References to environment variables are already filled in.</summary>
/// <param name="Type">The transport: <c>stdio</c>, <c>http</c>, <c>streamable-http</c> or <c>sse</c>.</param>
/// <param name="Command">The program and its arguments. It is empty for a remote server.</param>
/// <param name="Url">The address of a remote server. It is null for one that Keel starts.</param>
public sealed record McpServerSettings(
    string Name,
    Origin Origin,
    string Type,
    IReadOnlyList<string> Command,
    IReadOnlyDictionary<string, string> Environment,
    Uri? Url
)
{
    internal static readonly string[] Keys =
    [
        "type",
        "command",
        "args",
        "env",
        "url",
        "headers",
        "timeout",
        "alwaysLoad",
        "allowed_tools",
        "disabled",
        "manual",
        "oauth",
        "elicitation",
    ];

    public IReadOnlyDictionary<string, string> Headers { get; internal init; } = new Dictionary<string, string>();

    /// <summary>How long one call of a tool may take.</summary>
    public TimeSpan CallLimit { get; internal init; }

    /// <summary>
    /// Whether the model gets the server's tools from the start, without having to find them with ToolSearch.
    /// </summary>
    public bool IsAlwaysLoaded { get; internal init; }

    /// <summary>The tools that the model is offered. An empty list stands for all of them.</summary>
    public IReadOnlyList<string> AllowedTools { get; internal init; } = [];

    public IReadOnlyDictionary<string, string> OAuth { get; internal init; } = new Dictionary<string, string>();

    /// <summary>
    /// Whether a request for input from the server (an MCP elicitation) is answered with its default values when there
    /// is no user to ask. Otherwise the request is declined.
    /// </summary>
    public bool AcceptsDefaults { get; internal init; }

    /// <summary>
    /// Reads the servers from all sources. An invalid entry is skipped with a warning, so that the other servers still
    /// work.
    /// </summary>
    /// <param name="keyVariables">The variables that hold model keys, which never go to a remote server.</param>
    public static List<McpServerSettings> Load(
        Configuration configuration,
        IReadOnlySet<string> keyVariables,
        Action<string> warn
    )
    {
        List<McpServerSettings> servers = [];
        foreach (var entry in McpServerSources.FindEntries(configuration, warn))
        {
            try
            {
                if (new McpServerReader(entry, configuration, keyVariables, warn).Read() is { } server)
                {
                    servers.Add(server);
                }
            }
            catch (UsageException error)
            {
                warn($"{error.Message} It is left out.");
            }
        }

        return servers;
    }

    /// <summary>Gives only the name, because the other members can hold secrets.</summary>
    public override string ToString() => Name;
}
