using Keel.Platform.Documents;

namespace Keel.Settings;

/// <summary>
/// How much the agent may do without a permission prompt. The order matters, because code compares modes: they go from
/// the strictest to the most permissive.
/// </summary>
public enum PermissionMode
{
    Deny,
    Plan,
    DontAsk,
    Ask,
    AcceptEdits,
    Auto,
    BypassPermissions,
}

/// <summary>Reads, names and compares permission modes.</summary>
public static class PermissionModes
{
    /// <summary>The first name of each mode is the one that Keel shows. The others are accepted too.</summary>
    private static readonly (string Name, PermissionMode Mode)[] Names =
    [
        ("ask", PermissionMode.Ask),
        ("default", PermissionMode.Ask),
        ("manual", PermissionMode.Ask),
        ("plan", PermissionMode.Plan),
        ("read", PermissionMode.Plan),
        ("acceptEdits", PermissionMode.AcceptEdits),
        ("accept-edits", PermissionMode.AcceptEdits),
        ("edit", PermissionMode.AcceptEdits),
        ("auto", PermissionMode.Auto),
        ("auto-approve", PermissionMode.Auto),
        ("dontAsk", PermissionMode.DontAsk),
        ("deny", PermissionMode.Deny),
        ("bypassPermissions", PermissionMode.BypassPermissions),
    ];

    public static string Name(this PermissionMode mode) => Array.Find(Names, known => known.Mode == mode).Name;

    /// <summary>The name that Claude Code uses, for JSON that is read by scripts written for it.</summary>
    public static string ClaudeName(this PermissionMode mode) => mode == PermissionMode.Ask ? "default" : mode.Name();

    public static PermissionMode AtMost(this PermissionMode mode, PermissionMode ceiling) =>
        mode < ceiling ? mode : ceiling;

    public static PermissionMode Read(DataNode node)
    {
        var name = node.AsChoice([.. Names.Select(known => known.Name)]);
        return Array.Find(Names, known => known.Name == name).Mode;
    }
}
