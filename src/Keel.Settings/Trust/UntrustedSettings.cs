using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Trust;

/// <summary>
/// Decides which of a project's settings apply when the project is not trusted. The repository's author controls those
/// settings, so only the ones that make Keel stricter are kept. Any setting that is not named here needs trust.
/// </summary>
internal static class UntrustedSettings
{
    /// <summary>Returns the settings that only restrict.</summary>
    /// <param name="needingTrust">Receives each of the other settings, under its dotted name.</param>
    /// <param name="prefix">
    /// The name of the enclosing section with a trailing dot, such as <c>sandbox.filesystem.</c>. It is empty at the
    /// top level.
    /// </param>
    public static DataMap KeepRestrictions(DataMap settings, List<DataEntry> needingTrust, string prefix = "")
    {
        List<DataEntry> kept = [];
        foreach (var entry in settings.Entries)
        {
            if (entry.Value is not { } value || IsEmpty(value))
            {
                continue;
            }

            var name = prefix + entry.Key;
            if (IsMixedSection(name))
            {
                var restrictions = KeepRestrictions(value.AsMap(), needingTrust, $"{name}.");
                kept.Add(entry with { Value = restrictions });
                continue;
            }

            if (OnlyRestricts(name, value))
            {
                kept.Add(entry);
                continue;
            }

            needingTrust.Add(entry with { Key = name });

            // "permission" is an ordered map in which the last matching entry wins. Its allow entries are kept, because
            // they make exceptions to earlier deny entries. Without trust they grant nothing themselves (see
            // RuleEffect.None).
            if (name == "permission")
            {
                kept.Add(entry);
            }
        }

        return settings with
        {
            Entries = kept,
        };
    }

    private static bool IsEmpty(DataNode value) => value is DataList { Items.Count: 0 } or DataMap { Entries.Count: 0 };

    /// <summary>
    /// Whether a section mixes restricting and permitting settings, so that each of its keys must be checked
    /// separately.
    /// </summary>
    private static bool IsMixedSection(string name) =>
        name is "permissions" or "sandbox" or "sandbox.filesystem" or "audit" or "secrets" or "memory";

    private static bool OnlyRestricts(string name, DataNode value)
    {
        switch (name)
        {
            // No value of these can permit anything.
            case "files":
            case "claudeMdExcludes":
            case "disabledMcpjsonServers":
            case "permissions.deny":
            case "permissions.ask":
            case "permissions.disableBypassPermissionsMode":
            case "sandbox.filesystem.denyRead":
            case "sandbox.filesystem.denyWrite":
                return true;

            // Only "plan" and "deny" are kept, since even "ask" would be looser than a user's "plan". If the user's
            // mode is "deny", PermissionSettings stops a project's "plan" from replacing it.
            case "permissions.defaultMode":
                return PermissionModes.Read(value) <= PermissionMode.Plan;

            case "permission":
                var rules = PermissionMap.Read(value, anchor: "", isTrusted: true);
                return rules.TrueForAll(rule => rule.Effect != RuleEffect.Allow);

            // These restrict when they are on.
            case "sandbox.enabled":
            case "secrets.redact":
                return value.AsFlag();

            // These restrict when they are off.
            case "sandbox.network":
            case "sandbox.allowUnsandboxedCommands":
            case "memory.enabled":
            case "autoMemoryEnabled":
                return !value.AsFlag();

            case "audit.on_edit":
                return value.AsText() == "block";

            default:
                return false;
        }
    }
}
