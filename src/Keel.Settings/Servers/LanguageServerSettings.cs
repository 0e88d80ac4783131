using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings.Servers;

/// <summary>
/// Describes how to run one language server. The defaults for known servers are in <c>language-servers.yaml</c>. The
/// <c>lsp</c> setting can override those defaults or add other servers.
/// </summary>
/// <param name="Languages">Maps each file extension, including its dot, to the LSP language id.</param>
/// <param name="RootMarkers">The names of files that mark the root of a project.</param>
/// <param name="Limit">How long to wait for the server.</param>
/// <param name="Reopens">
/// Whether a changed file is reopened in the server. Some servers need this, because they publish no diagnostics at all
/// after a change that leaves the file free of problems.
/// </param>
public sealed record LanguageServerSettings(
    string Name,
    IReadOnlyList<string> Command,
    IReadOnlyDictionary<string, string> Environment,
    IReadOnlyDictionary<string, string> Languages,
    IReadOnlyList<string> RootMarkers,
    DataNode? InitOptions,
    DataNode? Options,
    TimeSpan Limit,
    bool Reopens
)
{
    internal static readonly string[] Keys =
    [
        "command",
        "args",
        "env",
        "file_types",
        "root_markers",
        "init_options",
        "options",
        "timeout",
        "disabled",
        "reopens",
    ];

    /// <summary>Leaves a server time to load a project before its first answer.</summary>
    private const int DefaultTimeoutSeconds = 30;

    private static readonly Lazy<DataMap> BuiltIn = new(() =>
        DataFile.ReadResource(typeof(LanguageServerSettings), "language-servers.yaml")
    );

    /// <summary>
    /// Returns the servers that are configured, and then the known ones that are on <c>PATH</c>. The latter need a
    /// trusted folder, because a language server can run the project's code.
    /// </summary>
    public static List<LanguageServerSettings> Load(Configuration configuration)
    {
        var configured = configuration.Merged.NamedMaps("lsp").ToDictionary();
        var builtIn = BuiltIn.Value.NamedMaps("servers").ToDictionary();
        var installed = configuration.Trust.IsTrusted ? FindInstalled(configuration.Variables) : [];

        List<LanguageServerSettings> servers = [];
        foreach (var name in configured.Keys.Union(installed))
        {
            var defaults = builtIn.GetValueOrDefault(name, DataMap.Empty);
            var server = defaults.Overlay(configured.GetValueOrDefault(name, DataMap.Empty));
            if (server["disabled"]?.AsFlag() != true)
            {
                servers.Add(Read(name, server));
            }
        }

        return servers;
    }

    /// <summary>Names the servers on <c>PATH</c> that suit a project, going by the files in its top folder.</summary>
    public static List<string> FindSuitable(string folder, Variables variables) =>
        [.. FindInstalled(variables).Where(name => SuitsProject(name, folder))];

    private static bool SuitsProject(string name, string folder)
    {
        var patterns = BuiltIn.Value.At(["projects", name])!.AsList();
        return patterns.Any(pattern => Directory.EnumerateFiles(folder, pattern.AsText()).Any());
    }

    private static IEnumerable<string> FindInstalled(Variables variables)
    {
        foreach (var (name, server) in BuiltIn.Value.NamedMaps("servers"))
        {
            if (variables.FindProgram(server.Required("command").AsText()) is not null)
            {
                yield return name;
            }
        }
    }

    private static LanguageServerSettings Read(string name, DataMap server)
    {
        var words = server.List("args").Prepend(server.Required("command"));
        return new LanguageServerSettings(
            name,
            Command: [.. words.Select(word => word.AsText())],
            Environment: server.Texts("env"),
            Languages: ReadLanguages(server),
            RootMarkers: [.. server.List("root_markers").Select(marker => marker.AsText())],
            InitOptions: server["init_options"],
            Options: server["options"],
            Limit: TimeSpan.FromSeconds(server["timeout"]?.AsInteger(min: 1, max: 3600) ?? DefaultTimeoutSeconds),
            Reopens: server["reopens"]?.AsFlag() == true
        );
    }

    private static Dictionary<string, string> ReadLanguages(DataMap server)
    {
        Dictionary<string, string> languages = [];
        foreach (var fileType in server.Required("file_types").AsList())
        {
            // A file type may be written as "py", ".py" or "*.py".
            var extension = fileType.AsText().TrimStart('*', '.');
            languages[$".{extension}"] = BuiltIn.Value.At(["languages", extension])?.AsText() ?? extension;
        }

        return languages;
    }
}
