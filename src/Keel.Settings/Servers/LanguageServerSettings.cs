using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings.Servers;

/// <summary>One language server.</summary>
/// <param name="Languages">The id of the language for each file extension, which has its dot.</param>
/// <param name="Reopens">It publishes nothing for a change that leaves a file without problems, so files are opened anew instead.</param>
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

    private static readonly Lazy<DataMap> Known = new(() =>
        DataFile.ReadResource(typeof(LanguageServerSettings), "language-servers.yaml")
    );

    /// <summary>Those that are configured, then in a trusted folder those on <c>PATH</c>: a language server can run the project's code.</summary>
    public static List<LanguageServerSettings> Load(Configuration configuration)
    {
        var own = configuration.Merged.Named("lsp").ToDictionary();
        var known = Known.Value.Named("servers").ToDictionary();
        return
        [
            .. own
                .Keys.Union(configuration.Trust.IsTrusted ? Installed(configuration.Variables) : [])
                .Select(name =>
                    (
                        name,
                        Map: known
                            .GetValueOrDefault(name, DataMap.Empty)
                            .Overlay(own.GetValueOrDefault(name, DataMap.Empty))
                    )
                )
                .Where(server => server.Map["disabled"]?.AsFlag() != true)
                .Select(server => Read(server.name, server.Map)),
        ];
    }

    /// <summary>Those on <c>PATH</c> whose kind of project this is, going by the files at its top.</summary>
    public static List<string> Fitting(string folder, Variables variables) =>
        [
            .. Installed(variables)
                .Where(name =>
                    Known
                        .Value.At(["projects", name])!
                        .AsList()
                        .Any(pattern => Directory.EnumerateFiles(folder, pattern.AsText()).Any())
                ),
        ];

    private static IEnumerable<string> Installed(Variables variables) =>
        Known
            .Value.Named("servers")
            .Where(server => variables.FindProgram(server.Map.Required("command").AsText()) is not null)
            .Select(server => server.Name);

    private static LanguageServerSettings Read(string name, DataMap map) =>
        new(
            name,
            [.. map.List("args").Prepend(map.Required("command")).Select(word => word.AsText())],
            map.Texts("env"),
            map.Required("file_types")
                .AsList()
                .Select(type => type.AsText().TrimStart('*', '.'))
                .Distinct()
                .ToDictionary(type => $".{type}", type => Known.Value.At(["languages", type])?.AsText() ?? type),
            [.. map.List("root_markers").Select(marker => marker.AsText())],
            map["init_options"],
            map["options"],
            TimeSpan.FromSeconds(map["timeout"]?.AsInteger(1, 3600) ?? 30),
            map["reopens"]?.AsFlag() == true
        );
}
