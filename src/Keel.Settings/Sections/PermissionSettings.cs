using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Settings.Layering;

namespace Keel.Settings.Sections;

/// <summary>
/// The combined <c>permissions</c> of all settings layers. Their lists are concatenated, and the strongest layer that
/// sets a mode decides the mode.
/// </summary>
/// <param name="AdditionalFolders">The folders that count as part of the workspace.</param>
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
        var onlyPolicyMayAllow = layers.IsEnabledByPolicy("allowManagedPermissionRulesOnly");
        var mode = PermissionMode.Ask;
        DataNode? bypassBan = null;
        List<RuleText> rules = [];
        List<string> folders = [];
        foreach (var layer in layers)
        {
            var section = layer.Map["permissions"]?.AsMap() ?? DataMap.Empty;
            rules.AddRange(ReadRules(layer, section, MayAllow(layer, onlyPolicyMayAllow)));

            foreach (var item in section.List("additionalDirectories"))
            {
                if (FindFolder(item, layer, home, warn) is { } folder)
                {
                    folders.Add(folder);
                }
            }

            if (section["disableBypassPermissionsMode"] is { } ban)
            {
                // The setting has one valid value, so no layer can lift another's ban.
                ban.AsChoice("disable");
                bypassBan = ban;
            }

            if (section["defaultMode"] is { } defaultMode)
            {
                mode = ChooseMode(mode, defaultMode, layer, warn);
            }
        }

        if (mode == PermissionMode.BypassPermissions && bypassBan is not null)
        {
            throw bypassBan.Origin.Error("this setting forbids the mode 'bypassPermissions'. Choose another mode.");
        }

        return new PermissionSettings(mode, rules, folders);
    }

    private static bool MayAllow(Layer layer, bool onlyPolicyMayAllow) =>
        onlyPolicyMayAllow ? layer.IsManaged : layer.Kind != LayerKind.UntrustedProject;

    private static List<RuleText> ReadRules(Layer layer, DataMap section, bool mayAllow)
    {
        List<RuleText> rules = [];
        AddList("allow", mayAllow ? RuleEffect.Allow : RuleEffect.None);
        AddList("ask", RuleEffect.Ask);
        AddList("deny", RuleEffect.Deny);
        if (layer.Map["permission"] is { } orderedMap)
        {
            rules.AddRange(PermissionMap.Read(orderedMap, layer.Folder, mayAllow));
        }

        return rules;

        void AddList(string key, RuleEffect effect)
        {
            foreach (var rule in section.List(key))
            {
                rules.Add(new RuleText(effect, rule.AsText(), rule.Origin, layer.Folder));
            }
        }
    }

    /// <summary>Applies one layer's <c>defaultMode</c> to the current mode, within the limits on projects.</summary>
    private static PermissionMode ChooseMode(PermissionMode current, DataNode setting, Layer layer, Action<string> warn)
    {
        var wanted = PermissionModes.Read(setting);
        if (layer.IsProject && wanted > PermissionMode.AcceptEdits)
        {
            warn(
                $"{setting.Origin}: a project cannot select the mode '{wanted.Name()}'. "
                    + "Pass --permission-mode to use it."
            );
            return current;
        }

        // An untrusted project can only make the mode stricter.
        return layer.Kind == LayerKind.UntrustedProject ? wanted.AtMost(current) : wanted;
    }

    /// <summary>Returns the real path of an additional folder, or null if it does not exist.</summary>
    private static string? FindFolder(DataNode setting, Layer layer, string home, Action<string> warn)
    {
        var folder = layer.ResolvePath(setting.AsText(), home);
        if (Directory.Exists(folder))
        {
            return ResolvedPath.Resolve(folder);
        }

        // A shared file may name a folder that exists only on some machines, so that is just a warning. A flag was
        // typed on this machine, so there a missing folder is an error.
        var problem = $"the folder {folder} does not exist.";
        var isFromFile = setting.Origin.Line > 0;
        if (!isFromFile)
        {
            throw setting.Origin.Error(problem);
        }

        warn($"{setting.Origin}: {problem}");
        return null;
    }
}
