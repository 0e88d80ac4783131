using Keel.Platform.Documents;

namespace Keel.Settings.Definitions;

/// <summary>The file of a skill, command, agent or rule, read but not yet interpreted.</summary>
/// <param name="Relative">The file's path below the folder of its kind.</param>
/// <param name="IsProject">Whether the file is the project's, and not the user's.</param>
public sealed record Definition(string Path, string Relative, bool IsProject, Frontmatter Content);

/// <summary>A folder that holds definitions of one kind.</summary>
/// <param name="IsProject">Whether the folder is the project's, and not the user's.</param>
public readonly record struct DefinitionFolder(string Folder, bool IsProject);
