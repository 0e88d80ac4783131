namespace Keel.Audit.Dependencies;

/// <summary>A lockfile's text, and a function that opens the files that it refers to.</summary>
/// <param name="OpenRelative">
/// Opens a file by its path from this file's folder. It gives null for one that is missing or lies outside the scanned
/// folder.
/// </param>
internal sealed record Lockfile(string Path, string Text, Func<string, Lockfile?> OpenRelative)
{
    /// <summary>The lines without their trailing whitespace, numbered from 1.</summary>
    public IEnumerable<(string Text, int Number)> Lines =>
        Text.Split('\n').Select((line, index) => (line.TrimEnd(), index + 1));
}
