namespace Keel.Agent.Tools;

/// <summary>What an edit does, for display in an approval prompt or after the edit.</summary>
/// <param name="Findings">The security findings that the edit introduces.</param>
/// <param name="Files">The full text of each file. It is large, so it is produced only when enumerated.</param>
public sealed record Preview(string Diff, IReadOnlyList<EditFinding> Findings, IEnumerable<FileVersions> Files);

/// <summary>
/// A file's text before and after an edit. Before is null for a new file, and After for a deleted one.
/// </summary>
public sealed record FileVersions(string Path, string? Before, string? After);

/// <summary>A security finding in an edit, or the reason why the edit could not be audited.</summary>
/// <param name="Headline">Where the flaw is, and what it is.</param>
/// <param name="Detail">Why it is a flaw, and how to mend it.</param>
public sealed record EditFinding(string Headline, string Detail = "")
{
    public string Text => Detail is "" ? Headline : $"{Headline}. {Detail}";

    /// <summary>The finding as an item of a list.</summary>
    public override string ToString() => $"- {Text}";
}
