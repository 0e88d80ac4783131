using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>Judges reading or writing one path, whether by a file tool or by a command's operands and redirections.</summary>
internal sealed class PathJudge(RuleSet rules, Boundary boundary, PermissionMode mode)
{
    public Boundary Boundary => boundary;

    public bool Hides(ResolvedPath path, bool isFolder) => !RestrictionOnRead(path, isFolder).MayRun;

    /// <summary>Whether a command that reads everything below a folder might reach what the rules keep back.</summary>
    public bool MayHideWithin(string folder) =>
        rules.RestrictsReads
        || (
            mode != PermissionMode.BypassPermissions
            && Array.Exists(boundary.CredentialFiles, file => Paths.IsWithin(folder, file))
        );

    /// <summary>The deny and ask rules alone, which hold in every mode.</summary>
    public Verdict RestrictionOnRead(ResolvedPath path, bool? isFolder = null) =>
        Verdict.Stricter(
            rules.RestrictionOnPath("Read", path, isFolder),
            boundary.HoldsCredentials(path) && mode != PermissionMode.BypassPermissions
                ? Verdict.Ask($"{path.Named} holds Keel's credentials", Grounds.Guard)
                : Verdict.ReadOnly
        );

    /// <summary>What may not be read may not be edited either, since an edit reveals it.</summary>
    public Verdict RestrictionOnWrite(ResolvedPath path) =>
        Verdict.Strictest([
            rules.RestrictionOnPath("Edit", path),
            rules.RestrictionOnPath("Read", path) is { Decision: Decision.Deny } unreadable
                ? unreadable
                : Verdict.ReadOnly,
            mode != PermissionMode.BypassPermissions && boundary.IsControl(path)
                ? Verdict.Ask($"{Show(path)} controls what runs later or what is permitted", Grounds.Guard)
                : Verdict.ReadOnly,
        ]);

    public Verdict Read(ResolvedPath path) =>
        Verdict.Stricter(
            RestrictionOnRead(path),
            path switch
            {
                _ when boundary.IsReadable(path) => Verdict.Reads("it only reads in the workspace"),
                _ when mode == PermissionMode.BypassPermissions => Verdict.Reads(mode.Allows()),
                _ => rules.AllowanceOfPath("Read", path) is { } allowed ? Verdict.Reads(allowed.Reason) : Outside(path),
            }
        );

    /// <param name="tool">A rule that allows it by name covers the workspace and no more.</param>
    public Verdict Write(ResolvedPath path, string tool = "Edit") =>
        Verdict.Stricter(
            RestrictionOnWrite(path),
            mode switch
            {
                PermissionMode.Plan => Verdict.Deny($"plan mode changes nothing, and this would write {Show(path)}"),
                PermissionMode.BypassPermissions => Verdict.Allow(mode.Allows()),
                _ when rules.AllowanceOfPath("Edit", path) is { } allowed => allowed,
                _ when boundary.IsMemory(path) => Verdict.Allow("it is the agent's own memory"),
                _ when !boundary.Contains(path) => Outside(path),
                >= PermissionMode.AcceptEdits => Verdict.Allow(
                    $"the mode '{mode.Name()}' allows edits in the workspace"
                ),
                _ => rules.OnFile(tool, "Edit", path).Allowance()
                    ?? Verdict.Ask($"no rule allows writing {Show(path)}"),
            }
        );

    private static Verdict Outside(ResolvedPath path) =>
        Verdict.Ask(
            path.Named == path.Real
                ? $"{path.Real} is outside the workspace"
                : $"{path.Named} leads to {path.Real}, outside the workspace"
        );

    private string Show(ResolvedPath path) => Paths.Display(boundary.Workspace, path.Named);
}
