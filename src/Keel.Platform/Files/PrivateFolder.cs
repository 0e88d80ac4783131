using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>Creates folders that only their owner can enter.</summary>
public static class PrivateFolder
{
    /// <summary>Creates a folder and its missing parents. An existing folder keeps its permissions.</summary>
    public static void Create(string path)
    {
        if (!Directory.Exists(path))
        {
            TryCreateNew(path);
        }
    }

    /// <summary>
    /// Creates a folder, or returns false if the name is taken. Of two processes that race for one name, exactly one
    /// gets true.
    /// </summary>
    public static bool TryCreateNew(string path)
    {
        var parent = Path.GetDirectoryName(path);
        if (parent is null)
        {
            throw new DirectoryNotFoundException($"The drive {path} does not exist.");
        }

        Create(parent);
        return Host.Files.TryCreatePrivateFolder(path);
    }
}
