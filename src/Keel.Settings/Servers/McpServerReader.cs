using System.Text.RegularExpressions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Settings.Servers;

/// <summary>Reads the entry of one MCP server, and fills in the environment variables that it refers to.</summary>
/// <param name="keyVariables">The variables that hold model keys, which never go to a remote server.</param>
internal sealed partial class McpServerReader(
    DataEntry entry,
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Action<string> warn
)
{
    /// <summary>The <c>timeout</c> setting is in milliseconds, but a value below this is read as seconds.</summary>
    private const int MinTimeoutMilliseconds = 1000;

    /// <summary>A server's tool may do long work, such as a build.</summary>
    private static readonly TimeSpan DefaultCallLimit = TimeSpan.FromMinutes(10);

    private readonly DataMap _server = entry.Value?.AsMap() ?? DataMap.Empty;

    private string Type => _server["type"]?.AsText() ?? InferType();

    private bool IsRemote => Type != "stdio";

    /// <summary>Returns null for a server that is switched off.</summary>
    /// <exception cref="UsageException">The entry has a mistake, or needs what Keel does not support.</exception>
    public McpServerSettings? Read()
    {
        RequireSupported();
        if (_server["disabled"]?.AsFlag() == true || _server["manual"]?.AsFlag() == true)
        {
            return null;
        }

        var command = IsRemote ? [] : ReadCommand();
        var environment = ReadExpandedMap("env");
        var url = IsRemote ? ReadUrl() : null;
        return new McpServerSettings(entry.Key, entry.Origin, Type, command, environment, url)
        {
            Headers = ReadExpandedMap("headers"),
            CallLimit = ReadCallLimit(),
            IsAlwaysLoaded = _server["alwaysLoad"]?.AsFlag() == true,
            AllowedTools = [.. _server.List("allowed_tools").Select(name => name.AsText())],
            OAuth = ReadExpandedMap("oauth").Where(pair => pair.Value is not "").ToDictionary(),
            AcceptsDefaults = _server["elicitation"]?.AsChoice("ask", "defaults") == "defaults",
        };
    }

    /// <summary>Matches <c>${NAME}</c> and <c>${NAME:-default}</c>.</summary>
    [GeneratedRegex(@"\$\{(?<name>\w+)(?::-(?<default>[^}]*))?\}")]
    private static partial Regex VariableReference();

    /// <summary>
    /// Infers a missing <c>type</c>. In Keel's YAML files, a <c>url</c> without a <c>command</c> means <c>http</c>.
    /// Claude Code's JSON files must state the type of a remote server, so there the default is always <c>stdio</c>.
    /// </summary>
    private string InferType()
    {
        var hasOnlyUrl = _server["command"] is null && _server["url"] is not null;
        return hasOnlyUrl && !entry.Origin.Source.EndsWith(".json") ? "http" : "stdio";
    }

    private void RequireSupported()
    {
        var hasHeadersHelper = _server["headersHelper"] is not null;
        if (!IsRemote)
        {
            if (_server["command"] is null || hasHeadersHelper)
            {
                throw Error("needs a command, or with a url the type 'http'.");
            }

            return;
        }

        if (hasHeadersHelper)
        {
            throw Error("uses 'headersHelper', which Keel does not support.");
        }

        if (Type is not ("http" or "streamable-http" or "sse"))
        {
            throw Error($"uses '{Type}', which Keel does not support.");
        }
    }

    private UsageException Error(string problem) => entry.Origin.Error($"the MCP server '{entry.Key}' {problem}");

    private List<string> ReadCommand()
    {
        var words = _server.List("args").Prepend(_server.Required("command"));
        return [.. words.Select(word => Expand(word.AsText()))];
    }

    private Uri ReadUrl()
    {
        var url = Expand(_server.Required("url").AsText());
        return ProviderEntry.ReadUrl(new DataScalar(entry.Origin, url));
    }

    private TimeSpan ReadCallLimit()
    {
        if (_server["timeout"]?.AsInteger(min: 1) is not { } timeout)
        {
            return DefaultCallLimit;
        }

        return timeout < MinTimeoutMilliseconds ? TimeSpan.FromSeconds(timeout) : TimeSpan.FromMilliseconds(timeout);
    }

    private Dictionary<string, string> ReadExpandedMap(string key) =>
        _server.Texts(key).ToDictionary(pair => pair.Key, pair => Expand(pair.Value));

    private string Expand(string text) => VariableReference().Replace(text, ExpandReference);

    private string ExpandReference(Match reference)
    {
        var name = reference.Groups["name"].Value;
        if (LookUp(name) is { } value)
        {
            return value;
        }

        var defaultValue = reference.Groups["default"];
        if (defaultValue.Success)
        {
            return defaultValue.Value;
        }

        warn(
            $"{entry.Origin}: the variable {name} is not set, "
                + $"so the MCP server '{entry.Key}' gets the text {reference.Value}."
        );
        return reference.Value;
    }

    private string? LookUp(string variable)
    {
        if (IsRemote && keyVariables.Contains(variable))
        {
            return "";
        }

        if (variable is "CLAUDE_PROJECT_DIR" or "KEEL_PROJECT_DIR")
        {
            return configuration.ProjectRoot;
        }

        return configuration.Variables[variable];
    }
}
