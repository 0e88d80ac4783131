using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Tools.Auditing;

namespace Keel.Tools.Editing;

/// <summary>A change that has been worked out and audited, and may or may not have been written.</summary>
/// <param name="Before">The file at this path before the change, or null if there was none.</param>
/// <param name="Original">
/// What the change started from: <paramref name="Before"/>, or the file that is moved here.
/// </param>
/// <param name="After">The file after the change, or null if it is deleted.</param>
internal sealed record PreparedChange(
    ResolvedPath Path,
    TextFile? Before,
    TextFile? Original,
    TextFile? After,
    string Report,
    EditAuditResult Audit
);
