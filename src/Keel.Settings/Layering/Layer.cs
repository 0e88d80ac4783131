using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings.Layering;

internal enum LayerKind
{
    Own,
    Project,
    UntrustedProject,
    Managed,
}

/// <summary>One source of settings.</summary>
/// <param name="Folder">What its relative paths start from.</param>
internal sealed record Layer(DataMap Map, string Folder, LayerKind Kind = LayerKind.Own)
{
    public bool IsProject => Kind is LayerKind.Project or LayerKind.UntrustedProject;

    public string Locate(string path, string home) => Path.GetFullPath(Paths.ExpandHome(path, home), Folder);

    /// <summary>Whether managed policy turns a switch on. No other layer has a say.</summary>
    public static bool IsPolicy(IEnumerable<Layer> layers, string key) =>
        layers.Any(layer => layer.Kind == LayerKind.Managed && layer.Map[key]?.AsFlag() == true);
}
