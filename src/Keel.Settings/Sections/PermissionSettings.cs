using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Layering;

namespace Keel.Settings.Sections;

/// <summary>The <c>permissions</c> of all layers. Lists add up; the strongest layer chooses the mode.</summary>
public sealed record PermissionSettings(
    PermissionMode Mode,
    IReadOnlyList<RuleText> Rules,
    IReadOnlyList<string> AdditionalFolders
)
{
    internal static readonly string[] Keys =
    [
        "allow",
        "ask",
        "deny",
        "defaultMode",
        "additionalDirectories",
        "disableBypassPermissionsMode",
    ];

    internal static PermissionSettings From(IReadOnlyList<Layer> layers, string home, Action<string> warn)
    {
        var onlyManaged = Layer.IsPolicy(layers, "allowManagedPermissionRulesOnly");
        var mode = PermissionMode.Ask;
        Origin? bypassBan = null;
        List<RuleText> rules = [];
        List<string> folders = [];
        foreach (var layer in layers)
        {
            var map = layer.Map["permissions"]?.AsMap() ?? DataMap.Empty;
            var mayGrant =
                layer.Kind == LayerKind.Managed || (!onlyManaged && layer.Kind != LayerKind.UntrustedProject);
            foreach (
                var (key, effect) in ((string, RuleEffect)[])
                    [
                        ("allow", mayGrant ? RuleEffect.Allow : RuleEffect.None),
                        ("ask", RuleEffect.Ask),
                        ("deny", RuleEffect.Deny),
                    ]
            )
            {
                rules.AddRange(
                    map.List(key).Select(rule => new RuleText(effect, rule.AsText(), rule.Origin, layer.Folder))
                );
            }

            rules.AddRange(
                layer.Map["permission"] is { } ordered ? PermissionMap.Read(ordered, layer.Folder, mayGrant) : []
            );

            folders.AddRange(
                map.List("additionalDirectories")
                    .Select(folder => LocateFolder(folder, layer, home, warn))
                    .OfType<string>()
            );
            bypassBan =
                map["disableBypassPermissionsMode"] is { } ban && ban.AsChoice("disable") is not null
                    ? ban.Origin
                    : bypassBan;
            if (map["defaultMode"] is not { } node)
            {
                continue;
            }

            var wanted = PermissionModes.Read(node);
            if (layer.IsProject && wanted > PermissionMode.AcceptEdits)
            {
                warn(
                    $"{node.Origin}: a project cannot select the mode '{wanted.Name()}'. Pass --permission-mode to use it."
                );
            }
            else if (layer.Kind != LayerKind.UntrustedProject || wanted < mode)
            {
                mode = wanted;
            }
        }

        return mode == PermissionMode.BypassPermissions && bypassBan is { } origin
            ? throw origin.Error("this setting forbids the mode 'bypassPermissions'. Choose another mode.")
            : new PermissionSettings(mode, rules, folders);
    }

    private static string? LocateFolder(DataNode node, Layer layer, string home, Action<string> warn)
    {
        var folder = layer.Locate(node.AsText(), home);
        if (Directory.Exists(folder))
        {
            return ResolvedPath.Resolve(folder);
        }

        // A shared file may name a folder that only some machines have; a flag was typed just now.
        var problem = $"the folder {folder} does not exist.";
        warn(node.Origin.Line > 0 ? $"{node.Origin}: {problem}" : throw node.Origin.Error(problem));
        return null;
    }
}
