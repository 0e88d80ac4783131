using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Layering;

namespace Keel.Settings.Servers;

/// <summary>
/// Finds the entries that define MCP servers. From the weakest to the strongest, they come from Claude Code's servers
/// for the user, the user's settings, the project's <c>.mcp.json</c>, Claude Code's servers for this project, and the
/// remaining layers of settings. A stronger source replaces the whole entry of the same name.
/// </summary>
internal static class McpServerSources
{
    /// <summary>Claude Code keeps its servers among megabytes of other state.</summary>
    private const int MaxClaudeStateBytes = 64 * ByteSize.MiB;

    public static List<DataEntry> FindEntries(Configuration configuration, Action<string> warn)
    {
        var claudeServers = ReadClaudeServers(configuration, warn);
        var projectFile = Path.Join(configuration.ProjectRoot, ".mcp.json");
        var projectServers = ReadProjectServers(projectFile, configuration.Trust.IsTrusted, warn);

        var layers = configuration.Layers;
        DataNode?[] sources =
        [
            claudeServers.ForUser,
            .. layers.Take(LayerLoader.UserFileCount).Select(layer => layer.Map["mcp"]),
            projectServers,
            claudeServers.ForProject,
            .. layers.Skip(LayerLoader.UserFileCount).Select(layer => layer.Map["mcp"]),
        ];

        List<DataEntry> entries = [];
        foreach (var entry in sources.OfType<DataMap>().SelectMany(source => source.Entries))
        {
            entries.RemoveAll(weaker => weaker.Key == entry.Key);
            entries.Add(entry);
        }

        var disabledNames = layers
            .SelectMany(layer => layer.Map.List("disabledMcpjsonServers"))
            .Select(name => name.AsText())
            .ToList();
        entries.RemoveAll(entry => entry.Origin.Source == projectFile && disabledNames.Contains(entry.Key));
        return entries;
    }

    private static DataMap? ReadProjectServers(string file, bool isTrusted, Action<string> warn)
    {
        if (!isTrusted)
        {
            if (File.Exists(file))
            {
                warn(
                    $"this folder is not trusted, so the servers in {file} are not started. "
                        + "Run 'keel trust' to start them."
                );
            }

            return null;
        }

        try
        {
            return DataFile.ReadMap(file)["mcpServers"]?.AsMap();
        }
        catch (UsageException error)
        {
            warn($"{error.Message} It is left out.");
            return null;
        }
    }

    private static ClaudeServers ReadClaudeServers(Configuration configuration, Action<string> warn)
    {
        var folder = configuration.Variables["CLAUDE_CONFIG_DIR"] ?? configuration.Variables.Home;
        var file = Path.Join(folder, ".claude.json");
        if (!File.Exists(file))
        {
            return new ClaudeServers(ForUser: null, ForProject: null);
        }

        try
        {
            var text = TextFile.Read(file, MaxClaudeStateBytes).Text;
            var state = JsonElement.Parse(text);
            var projectState = state.Member("projects").Member(configuration.ProjectRoot);
            return new ClaudeServers(ParseServers(state, file), ParseServers(projectState, file));
        }
        catch (Exception error) when (error is JsonException or UsageException || error.IsFileError())
        {
            warn($"The MCP servers in {file} are left out: {error.Message}");
            return new ClaudeServers(ForUser: null, ForProject: null);
        }
    }

    /// <summary>
    /// Parses the <c>mcpServers</c> member of a JSON object. Its line breaks are removed first, because errors would
    /// otherwise report line numbers within the excerpt as if they were the file's.
    /// </summary>
    private static DataNode? ParseServers(JsonElement owner, string file)
    {
        var excerpt = owner.Member("mcpServers").ToString().ReplaceLineEndings("");
        return JsonData.Parse(excerpt, file);
    }

    /// <summary>
    /// The servers in Claude Code's <c>.claude.json</c>: those for all projects, and those for this one.
    /// </summary>
    private sealed record ClaudeServers(DataNode? ForUser, DataNode? ForProject);
}
