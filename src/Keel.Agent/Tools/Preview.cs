namespace Keel.Agent.Tools;

/// <summary>What an edit does, for whoever is asked about it or shown it.</summary>
/// <param name="Findings">Those that it introduces.</param>
/// <param name="Files">Made only if they are read.</param>
public sealed record Preview(string Diff, IReadOnlyList<EditFinding> Findings, IEnumerable<FileVersions> Files);

/// <summary>A file's text on either side of an edit. Null where it does not exist.</summary>
public sealed record FileVersions(string Path, string? Before, string? After);

/// <summary>A security finding, or why there could be no audit.</summary>
/// <param name="Headline">Where and what.</param>
/// <param name="Detail">Why, and how to mend it.</param>
public sealed record EditFinding(string Headline, string Detail = "")
{
    public string Text => Detail is "" ? Headline : $"{Headline}. {Detail}";

    /// <summary>As an item of a list.</summary>
    public override string ToString() => $"- {Text}";
}
