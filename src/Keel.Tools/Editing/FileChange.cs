using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>What a call does to one file, as a function that works in memory.</summary>
/// <param name="Apply">Is given the file as it is, or null if there is none.</param>
internal sealed record FileChange(ResolvedPath Path, Func<TextFile?, ChangeResult> Apply)
{
    /// <summary>
    /// The file that this new one is made from. The new file takes its mode, and its findings do not count as new.
    /// </summary>
    public ResolvedPath? MovedFrom { get; init; }

    public bool Deletes { get; init; }

    public Effect Effect => new Effect.Write(Path, Deletes);
}

/// <summary>The outcome of a <see cref="FileChange"/>.</summary>
/// <param name="File">The file afterwards, or null if it is to be deleted.</param>
/// <param name="Report">What the model is told.</param>
internal sealed record ChangeResult(TextFile? File, string Report);
