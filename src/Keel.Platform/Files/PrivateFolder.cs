using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>Folders that only their owner can enter.</summary>
public static class PrivateFolder
{
    public static void Create(string path)
    {
        if (!Directory.Exists(path))
        {
            TryCreateNew(path);
        }
    }

    /// <summary>Leaves a file to its owner alone. One that is missing is made, so that it is private from its first byte.</summary>
    public static void Restrict(string file) => Host.Files.Restrict(file);

    /// <summary>False if the name is taken. Of two processes that race for one name, exactly one gets true.</summary>
    public static bool TryCreateNew(string path)
    {
        Create(
            Path.GetDirectoryName(path) ?? throw new DirectoryNotFoundException($"The drive {path} does not exist.")
        );
        return Host.Files.TryCreatePrivateFolder(path);
    }
}
