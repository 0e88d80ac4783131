using Keel.Permissions.Rules;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>Judges reading or writing one path, whether by a file tool or by a shell command.</summary>
/// <remarks>
/// A verdict has two halves, and the stricter wins. The <i>restriction</i> comes from deny rules, ask rules and Keel's
/// own guards, and no allow rule overrides it. The <i>permission</i> is what the mode and the allow rules grant. A
/// check that has no objection returns <see cref="Verdict.ReadOnly"/>, the least strict verdict.
/// </remarks>
internal sealed class PathJudge(RuleSet rules, WorkspaceBoundary boundary, PermissionMode mode)
{
    public WorkspaceBoundary Boundary => boundary;

    // Bypassing permissions turns off Keel's own guards. The user's deny and ask rules still apply.
    private bool GuardsApply => mode != PermissionMode.BypassPermissions;

    public Verdict JudgeRead(ResolvedPath path) => Verdict.Stricter(RestrictionOnRead(path), PermissionToRead(path));

    /// <param name="tool">
    /// The tool that writes. An allow rule that names this tool without a path covers only files in the workspace.
    /// </param>
    public Verdict JudgeWrite(ResolvedPath path, string tool) =>
        Verdict.Stricter(RestrictionOnWrite(path), PermissionToWrite(path, tool));

    /// <param name="isFolder">Whether the path is a folder, or null to check the file system.</param>
    public Verdict RestrictionOnRead(ResolvedPath path, bool? isFolder = null) =>
        Verdict.Stricter(rules.RestrictionOnPath(ToolCatalog.Read.Name, path, isFolder), GuardCredentials(path));

    public Verdict RestrictionOnWrite(ResolvedPath path) =>
        Verdict.Strictest([
            rules.RestrictionOnPath(ToolCatalog.Edit.Name, path),
            DenyIfUnreadable(path),
            GuardControlPaths(path),
        ]);

    /// <summary>Whether a command that reads everything below a folder might reach a restricted file.</summary>
    public bool MayHaveRestrictedFiles(string folder)
    {
        if (rules.RestrictsReads)
        {
            return true;
        }

        return GuardsApply && Array.Exists(boundary.CredentialFiles, file => Paths.IsWithin(folder, file));
    }

    private static Verdict AskBecauseOutside(ResolvedPath path)
    {
        if (path.Named == path.Real)
        {
            return Verdict.Ask($"{path.Real} is outside the workspace");
        }

        return Verdict.Ask($"{path.Named} leads to {path.Real}, outside the workspace");
    }

    private Verdict PermissionToRead(ResolvedPath path)
    {
        if (boundary.IsReadable(path))
        {
            return Verdict.AllowAsReadOnly("it only reads in the workspace");
        }

        if (mode == PermissionMode.BypassPermissions)
        {
            return Verdict.AllowAsReadOnly(mode.AllowanceReason());
        }

        if (rules.AllowanceOfPath(ToolCatalog.Read.Name, path) is { } allowedByRule)
        {
            return Verdict.AllowAsReadOnly(allowedByRule.Reason);
        }

        return AskBecauseOutside(path);
    }

    private Verdict PermissionToWrite(ResolvedPath path, string tool)
    {
        if (mode == PermissionMode.Plan)
        {
            return Verdict.Deny($"plan mode changes nothing, and this would write {Display(path)}");
        }

        if (mode == PermissionMode.BypassPermissions)
        {
            return Verdict.Allow(mode.AllowanceReason());
        }

        if (rules.AllowanceOfPath(ToolCatalog.Edit.Name, path) is { } allowedByPathRule)
        {
            return allowedByPathRule;
        }

        if (boundary.IsMemory(path))
        {
            return Verdict.Allow("it is the agent's own memory");
        }

        if (!boundary.Contains(path))
        {
            return AskBecauseOutside(path);
        }

        if (mode >= PermissionMode.AcceptEdits)
        {
            return Verdict.Allow($"the mode '{mode.Name()}' allows edits in the workspace");
        }

        var allowedByToolRule = rules.OnFile(tool, ToolCatalog.Edit.Name, path).Allowance();
        return allowedByToolRule ?? Verdict.Ask($"no rule allows writing {Display(path)}");
    }

    private Verdict GuardCredentials(ResolvedPath path)
    {
        if (GuardsApply && boundary.HoldsCredentials(path))
        {
            return Verdict.Ask($"{path.Named} holds Keel's credentials", Grounds.Guard);
        }

        return Verdict.ReadOnly;
    }

    private Verdict GuardControlPaths(ResolvedPath path)
    {
        if (GuardsApply && boundary.IsControlPath(path))
        {
            return Verdict.Ask($"{Display(path)} controls what runs later or what is permitted", Grounds.Guard);
        }

        return Verdict.ReadOnly;
    }

    /// <summary>A file that may not be read may not be edited either, because an edit reveals its content.</summary>
    private Verdict DenyIfUnreadable(ResolvedPath path)
    {
        var onRead = rules.RestrictionOnPath(ToolCatalog.Read.Name, path);
        return onRead.Decision == Decision.Deny ? onRead : Verdict.ReadOnly;
    }

    private string Display(ResolvedPath path) => Paths.Display(boundary.Workspace, path.Named);
}
