using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Layering;

/// <summary>Who wrote a layer, which decides what it may set.</summary>
internal enum LayerKind
{
    /// <summary>The user's own files, environment variables and flags.</summary>
    User,

    /// <summary>A file of a project that the user trusts.</summary>
    Project,

    /// <summary>A file of an untrusted project, with the settings that need trust removed.</summary>
    UntrustedProject,

    /// <summary>The policy that the machine's administrator has installed.</summary>
    Managed,
}

/// <summary>One source of settings: a file, the environment variables or the flags.</summary>
/// <param name="Folder">The folder that the layer's relative paths start from.</param>
internal sealed record Layer(DataMap Map, string Folder, LayerKind Kind = LayerKind.User)
{
    public bool IsProject => Kind is LayerKind.Project or LayerKind.UntrustedProject;

    public bool IsManaged => Kind == LayerKind.Managed;

    /// <summary>Makes a path that is written in this layer absolute.</summary>
    public string ResolvePath(string path, string home) => Path.GetFullPath(Paths.ExpandHome(path, home), Folder);
}
