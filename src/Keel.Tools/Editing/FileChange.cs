using Keel.Permissions;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>What a call does to one file, worked out in memory.</summary>
/// <param name="Apply">Is given the file, or null if there is none. It gives null to delete it.</param>
internal sealed record FileChange(ResolvedPath Path, Func<TextFile?, (TextFile? File, string Report)> Apply)
{
    /// <summary>The file that this new one is made from, and whose mode it takes. Its findings are not new here.</summary>
    public ResolvedPath? MovedFrom { get; init; }

    public bool Deletes { get; init; }

    public Effect Effect => new Effect.Write(Path, Deletes);
}
