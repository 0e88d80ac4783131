namespace Keel.Audit.Discovery;

/// <summary>A file of source code that was scanned, but whose data flow was not analysed.</summary>
/// <param name="Language">A name in lower case, such as <c>scala</c>.</param>
/// <param name="HasPatterns">
/// Whether the file was parsed and checked with pattern rules. Otherwise only rules for any text, such as those for
/// secrets, ran on it.
/// </param>
public sealed record UnanalysedFile(string Path, string Language, bool HasPatterns)
{
    internal const string Patterns = "patterns";

    /// <summary>The name in reports for what was checked, which scripts may rely on.</summary>
    internal string Checked => HasPatterns ? Patterns : "text";

    internal static List<UnanalysedFile> Sort(IEnumerable<UnanalysedFile> files) =>
        [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
}
