using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>What a call does to one file, as a function that works in memory.</summary>
/// <param name="Apply">Computes the result from the current file, which is null if the file does not exist.</param>
internal sealed record FileChange(ResolvedPath Path, Func<TextFile?, ChangeResult> Apply)
{
    /// <summary>
    /// The old path, if this change writes the destination of a move. The new file gets the old file's permissions, and
    /// audit findings that the old file already had do not count as new.
    /// </summary>
    public ResolvedPath? MovedFrom { get; init; }

    public bool Deletes { get; init; }

    public Effect Effect => new Effect.Write(Path, Deletes);
}

/// <summary>The outcome of a <see cref="FileChange"/>.</summary>
/// <param name="File">The file afterwards, or null if it is to be deleted.</param>
/// <param name="Report">What the model is told.</param>
internal sealed record ChangeResult(TextFile? File, string Report);
