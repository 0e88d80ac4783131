using Keel.Agent.Tools;

namespace Keel.Tools.Auditing;

/// <summary>What the audit of one change to a file has found.</summary>
/// <param name="Findings">The findings that the change introduces.</param>
/// <param name="IsBlocking">Whether the change must not be written.</param>
internal sealed record EditAuditResult(IReadOnlyList<EditFinding> Findings, bool IsBlocking)
{
    public static readonly EditAuditResult Clean = new([], IsBlocking: false);
}
