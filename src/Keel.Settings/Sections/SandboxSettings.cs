using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Layering;

namespace Keel.Settings.Sections;

/// <summary>The <c>sandbox</c> of all layers, under Claude Code's names. Lists add up.</summary>
/// <param name="InEveryMode">Otherwise only <c>auto</c> has one.</param>
/// <param name="CanBeLeft">Whether a command may run outside it once that is approved.</param>
public sealed record SandboxSettings(
    bool InEveryMode,
    bool HasNetwork,
    bool CanBeLeft,
    string[] Writable,
    string[] ReadOnly,
    string[] Hidden
)
{
    internal static readonly string[] Keys = ["enabled", "network", "allowUnsandboxedCommands", "filesystem"],
        PathKeys = ["allowWrite", "denyWrite", "denyRead"];

    internal static SandboxSettings From(IReadOnlyList<Layer> layers, string home)
    {
        return new SandboxSettings(
            Flag("enabled") ?? false,
            Flag("network") ?? false,
            Flag("allowUnsandboxedCommands") ?? true,
            Listed("allowWrite"),
            Listed("denyWrite"),
            Listed("denyRead")
        );

        bool? Flag(string key) =>
            layers.Select(layer => Section(layer)[key]?.AsFlag()).LastOrDefault(flag => flag is not null);

        // Windows has no sandbox, and resolving a repository's path there could reach another machine.
        string[] Listed(string key) =>
            OperatingSystem.IsWindows()
                ? []
                :
                [
                    .. layers.SelectMany(
                        layer => Section(layer).Section("filesystem", PathKeys).List(key),
                        (layer, path) => ResolvedPath.Resolve(layer.Locate(path.AsText(), home))
                    ),
                ];
    }

    private static DataMap Section(Layer layer) => layer.Map.Section("sandbox", Keys);
}
