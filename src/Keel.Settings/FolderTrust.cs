using Keel.Platform.Documents;

namespace Keel.Settings;

/// <summary>Whoever wrote a repository also wrote its settings. Until the user trusts it, those settings can only restrict.</summary>
internal static class FolderTrust
{
    public static DataMap Restrict(DataMap project, Action<string> warn)
    {
        List<DataEntry> dropped = [];
        var permissions = Keep(project["permissions"]?.AsMap() ?? DataMap.Empty, Restricts);

        // How files are decoded grants nothing.
        var kept = Keep(project, entry => entry.Key is "permissions" or "files");
        dropped.RemoveAll(entry => entry.Value is null or DataList { Items.Count: 0 });
        if (dropped.Count > 0)
        {
            warn($"{dropped[0].Origin.Source}: this folder is not trusted, so these settings are ignored: "
                + $"{string.Join(", ", dropped.Select(entry => entry.Key))}. Pass --trust to apply them.");
        }

        return kept with { Entries = [.. kept.Entries.Select(entry => entry.Key == "permissions" ? entry with { Value = permissions } : entry)] };

        DataMap Keep(DataMap map, Func<DataEntry, bool> isHarmless)
        {
            dropped.AddRange(map.Entries.Where(entry => !isHarmless(entry)));
            return map.Where(isHarmless);
        }
    }

    // Even "ask" would loosen a user's "plan". PermissionSettings keeps "plan" from loosening "deny".
    private static bool Restricts(DataEntry entry) => entry.Key is "deny" or "ask" or "disableBypassPermissionsMode"
        || (entry is { Key: "defaultMode", Value: { } mode } && PermissionModes.Read(mode) <= PermissionMode.Plan);
}
