using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Layering;

namespace Keel.Settings.Sections;

/// <summary>
/// The combined <c>sandbox</c> settings of all layers. The keys are the same as Claude Code's. The layers' lists of
/// paths are concatenated.
/// </summary>
/// <param name="InEveryMode">Whether commands are sandboxed in every mode, and not only in <c>auto</c>.</param>
/// <param name="AllowsUnsandboxedCommands">Whether a command may run outside the sandbox once that is approved.</param>
public sealed record SandboxSettings(
    bool InEveryMode,
    bool HasNetwork,
    bool AllowsUnsandboxedCommands,
    string[] Writable,
    string[] ReadOnly,
    string[] Hidden
)
{
    internal static readonly string[] Keys = ["enabled", "network", "allowUnsandboxedCommands", "filesystem"];
    internal static readonly string[] PathKeys = ["allowWrite", "denyWrite", "denyRead"];

    internal static SandboxSettings From(IReadOnlyList<Layer> layers, string home) =>
        new(
            InEveryMode: ReadFlag(layers, "enabled") ?? false,
            HasNetwork: ReadFlag(layers, "network") ?? false,
            AllowsUnsandboxedCommands: ReadFlag(layers, "allowUnsandboxedCommands") ?? true,
            Writable: ReadPaths(layers, "allowWrite", home),
            ReadOnly: ReadPaths(layers, "denyWrite", home),
            Hidden: ReadPaths(layers, "denyRead", home)
        );

    private static bool? ReadFlag(IReadOnlyList<Layer> layers, string key) =>
        layers.StrongestFlag(layer => SectionOf(layer)[key]);

    private static string[] ReadPaths(IReadOnlyList<Layer> layers, string key, string home)
    {
        // Windows has no sandbox, so the paths are not needed. Resolving them would also be risky, because a repository
        // could name a network path and make Keel contact another machine.
        if (OperatingSystem.IsWindows())
        {
            return [];
        }

        List<string> paths = [];
        foreach (var layer in layers)
        {
            var filesystem = SectionOf(layer).Section("filesystem", PathKeys);
            foreach (var path in filesystem.List(key))
            {
                paths.Add(ResolvedPath.Resolve(layer.ResolvePath(path.AsText(), home)));
            }
        }

        return [.. paths];
    }

    private static DataMap SectionOf(Layer layer) => layer.Map.Section("sandbox", Keys);
}
