using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Trust;

/// <summary>Whoever wrote a repository also wrote its settings. This parts those that only restrict from those that need the user's trust.</summary>
internal static class Grants
{
    /// <param name="granting">Receives each setting that is left out, under its dotted name.</param>
    public static DataMap Restrict(DataMap map, List<DataEntry> granting, string section = "")
    {
        List<DataEntry> kept = [];
        foreach (
            var entry in map.Entries.Where(entry =>
                entry.Value is not (null or DataList { Items.Count: 0 } or DataMap { Entries.Count: 0 })
            )
        )
        {
            var name = section + entry.Key;
            if (name is "permissions" or "sandbox" or "sandbox.filesystem" or "audit" or "secrets" or "memory")
            {
                kept.Add(entry with { Value = Restrict(entry.Value!.AsMap(), granting, $"{name}.") });
                continue;
            }

            // The ordered map stays whole, since an entry that allows also takes a call out from under an earlier one. It then grants nothing.
            var restricts = Restricts(name, entry.Value!);
            kept.AddRange(restricts || name == "permission" ? [entry] : []);
            granting.AddRange(restricts ? [] : [entry with { Key = name }]);
        }

        return map with
        {
            Entries = kept,
        };
    }

    /// <summary>One line that is the same however the file is laid out, and differs whenever the value does.</summary>
    public static string Spell(DataNode? node) =>
        node switch
        {
            DataScalar scalar => JsonWriting.Quote(scalar.Text),
            DataList list => $"[{string.Join(", ", list.Items.Select(Spell))}]",
            DataMap map =>
                $"{{{string.Join(", ", map.Entries.Select(entry => $"{Spell(new DataScalar(default, entry.Key))}: {Spell(entry.Value)}"))}}}",
            _ => "null",
        };

    private static bool Restricts(string name, DataNode value) =>
        name switch
        {
            "files"
            or "claudeMdExcludes"
            or "disabledMcpjsonServers"
            or "permissions.deny"
            or "permissions.ask"
            or "permissions.disableBypassPermissionsMode"
            or "sandbox.filesystem.denyRead"
            or "sandbox.filesystem.denyWrite" => true,

            // Even "ask" would loosen a user's "plan". PermissionSettings keeps "plan" from loosening "deny".
            "permissions.defaultMode" => PermissionModes.Read(value) <= PermissionMode.Plan,
            "permission" => PermissionMap.Read(value, "", isTrusted: true).All(rule => rule.Effect != RuleEffect.Allow),
            "sandbox.enabled" or "secrets.redact" => value.AsFlag(),
            "sandbox.network" or "sandbox.allowUnsandboxedCommands" or "memory.enabled" or "autoMemoryEnabled" =>
                !value.AsFlag(),
            "audit.on_edit" => value.AsText() == "block",
            _ => false,
        };
}
