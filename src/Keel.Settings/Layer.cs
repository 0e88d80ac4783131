using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Settings;

/// <summary>One source of settings.</summary>
/// <param name="Folder">What its relative paths start from.</param>
internal sealed record Layer(DataMap Map, string Folder, bool IsProject = false)
{
    public string Locate(string path, string home) => Path.GetFullPath(Paths.ExpandHome(path, home), Folder);
}
