using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Settings.Servers;

/// <summary>One MCP server, with its variables filled in.</summary>
/// <param name="Command">Empty for a remote one.</param>
public sealed partial record McpServerSettings(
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

    public IReadOnlyDictionary<string, string> Headers { get; private init; } = new Dictionary<string, string>();

    public TimeSpan CallLimit { get; private init; }

    public bool IsAlwaysLoaded { get; private init; }

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<string> AllowedTools { get; private init; } = [];

    public IReadOnlyDictionary<string, string> OAuth { get; private init; } = new Dictionary<string, string>();

    /// <summary>Where nobody can be asked, its forms are answered with their defaults instead of declined.</summary>
    public bool AcceptsDefaults { get; private init; }

    /// <summary>A stronger source replaces a whole entry. One that is wrong is left out, so that the others still work.</summary>
    /// <param name="keyVariables">These never go to a remote server.</param>
    public static List<McpServerSettings> Load(
        Configuration configuration,
        IReadOnlySet<string> keyVariables,
        Action<string> warn
    )
    {
        var (layers, project) = (configuration.Layers, Path.Join(configuration.ProjectRoot, ".mcp.json"));
        var (user, local) = ReadClaudeState(configuration, warn);
        if (!configuration.Trust.IsTrusted && File.Exists(project))
        {
            warn(
                $"this folder is not trusted, so the servers in {project} are not started. Run 'keel trust' to start them."
            );
        }

        IEnumerable<DataNode?> sources =
        [
            user,
            .. layers.Take(2).Select(layer => layer.Map["mcp"]),
            configuration.Trust.IsTrusted
                ? Guarded(() => DataFile.ReadMap(project)["mcpServers"]?.AsMap(), warn)
                : null,
            local,
            .. layers.Skip(2).Select(layer => layer.Map["mcp"]),
        ];
        var blocked = layers
            .SelectMany(layer => layer.Map.List("disabledMcpjsonServers"))
            .Select(name => name.AsText())
            .ToList();
        return
        [
            .. sources
                .OfType<DataMap>()
                .SelectMany(map => map.Entries)
                .Reverse()
                .DistinctBy(entry => entry.Key)
                .Reverse()
                .Where(entry => !(entry.Origin.Source == project && blocked.Contains(entry.Key)))
                .Select(entry => Guarded(() => Read(entry, configuration, keyVariables, warn), warn))
                .OfType<McpServerSettings>(),
        ];
    }

    public override string ToString() => Name;

    private static McpServerSettings? Read(
        DataEntry entry,
        Configuration configuration,
        IReadOnlySet<string> keyVariables,
        Action<string> warn
    )
    {
        var map = entry.Value?.AsMap() ?? DataMap.Empty;
        var type = map["type"]?.AsText()
            ?? (
                map["command"] is null && map["url"] is not null && !entry.Origin.Source.EndsWith(".json")
                    ? "http"
                    : "stdio"
            );
        if (
            type is not ("stdio" or "http" or "streamable-http" or "sse")
            || (type == "stdio" && map["command"] is null)
            || map["headersHelper"] is not null
        )
        {
            throw entry.Origin.Error(
                $"the MCP server '{entry.Key}' "
                    + (
                        type == "stdio"
                            ? "needs a command, or with a url the type 'http'."
                            : $"uses '{(map["headersHelper"] is null ? type : "headersHelper")}', which Keel does not support."
                    )
            );
        }

        var isRemote = type != "stdio";
        return map["disabled"]?.AsFlag() == true || map["manual"]?.AsFlag() == true
            ? null
            : new McpServerSettings(
                entry.Key,
                entry.Origin,
                type,
                isRemote
                    ? []
                    : [.. map.List("args").Prepend(map.Required("command")).Select(word => Fill(word.AsText()))],
                Filled("env"),
                isRemote
                    ? Providers.ProviderEntry.ReadUrl(new DataScalar(entry.Origin, Fill(map.Required("url").AsText())))
                    : null
            )
            {
                Headers = Filled("headers"),
                CallLimit = TimeSpan.FromMilliseconds(
                    map["timeout"]?.AsInteger(1) is { } given ? (given < 1000 ? given * 1000 : given) : 600_000
                ),
                IsAlwaysLoaded = map["alwaysLoad"]?.AsFlag() == true,
                AllowedTools = [.. map.List("allowed_tools").Select(name => name.AsText())],
                OAuth = Filled("oauth").Where(pair => pair.Value is not "").ToDictionary(),
                AcceptsDefaults = map["elicitation"]?.AsChoice("ask", "defaults") == "defaults",
            };

        Dictionary<string, string> Filled(string key) =>
            map.Texts(key).ToDictionary(pair => pair.Key, pair => Fill(pair.Value));

        string Fill(string text) =>
            Reference()
                .Replace(text, match =>
                {
                    var name = match.Groups[1].Value;
                    var value =
                        isRemote && keyVariables.Contains(name) ? ""
                        : name is "CLAUDE_PROJECT_DIR" or "KEEL_PROJECT_DIR" ? configuration.ProjectRoot
                        : configuration.Variables[name];
                    if (value is null && !match.Groups[2].Success)
                    {
                        warn(
                            $"{entry.Origin}: the variable {name} is not set, so the MCP server '{entry.Key}' gets the text {match.Value}."
                        );
                    }

                    return value ?? (match.Groups[2].Success ? match.Groups[2].Value : match.Value);
                });
    }

    /// <summary>Claude Code keeps the user's own servers, and those local to each project, among megabytes of other state.</summary>
    private static (DataNode? User, DataNode? Local) ReadClaudeState(Configuration configuration, Action<string> warn)
    {
        var file = Path.Join(
            configuration.Variables["CLAUDE_CONFIG_DIR"] ?? configuration.Variables.Home,
            ".claude.json"
        );
        try
        {
            var state = File.Exists(file) ? JsonElement.Parse(TextFile.Read(file, 64 * ByteSize.MiB).Text) : default;
            return (Servers(state), Servers(state.Member("projects").Member(configuration.ProjectRoot)));
        }
        catch (Exception error) when (error is JsonException or UsageException || error.IsFileError())
        {
            warn($"The MCP servers in {file} are left out: {error.Message}");
            return default;
        }

        DataNode? Servers(JsonElement owner) =>
            JsonData.Parse(owner.Member("mcpServers").ToString().ReplaceLineEndings(""), file);
    }

    private static T? Guarded<T>(Func<T?> read, Action<string> warn)
        where T : class
    {
        try
        {
            return read();
        }
        catch (UsageException error)
        {
            warn($"{error.Message} It is left out.");
            return null;
        }
    }

    [GeneratedRegex(@"\$\{(\w+)(?::-([^}]*))?\}")]
    private static partial Regex Reference();
}
