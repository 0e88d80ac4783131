using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Layering;

namespace Keel.Settings.Editing;

/// <summary>
/// Changes one of Keel's YAML files. The change is made under a lock and written atomically. It keeps the file's
/// comments, and if the file is a link, it goes to the link's target.
/// </summary>
/// <param name="isSecret">Whether the file holds keys, so that only the user may read it and no backup is made.</param>
public sealed class SettingsFile(string file, KeelPaths paths, bool isSecret = false)
{
    /// <summary>Enough earlier versions to undo a short run of mistakes.</summary>
    private const int MaxBackups = 5;

    /// <summary>
    /// How many characters of the path's hash go into a backup folder's name, so that files with the same name get
    /// separate folders.
    /// </summary>
    private const int PathHashLength = 8;

    /// <summary>This is long because an OAuth token refresh holds the lock while it waits for the server.</summary>
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(45);

    private readonly string _path = ResolvedPath.Resolve(file);

    /// <summary>Takes the lock, and changes the value under a key.</summary>
    /// <param name="change">
    /// Receives the current value while the lock is held, and returns the new value, or null to remove the key.
    /// </param>
    /// <param name="check">Receives the edited content before it is saved, and throws to reject it.</param>
    public async Task UpdateAsync(
        IReadOnlyList<string> key,
        Func<DataNode?, DataNode?> change,
        CancellationToken cancel,
        Action<DataMap>? check = null
    )
    {
        using var fileLock = await LockAsync(cancel);
        Update(key, change, check);
    }

    public Task<IDisposable> LockAsync(CancellationToken cancel) =>
        FileLock.TakeAsync(_path, paths.LocksDir, cancel, LockTimeout);

    /// <summary>Does what <see cref="UpdateAsync"/> does, for a caller that already holds the lock.</summary>
    public void Update(IReadOnlyList<string> key, Func<DataNode?, DataNode?> change, Action<DataMap>? check = null)
    {
        var original = File.Exists(_path) ? TextFile.Read(_path, DataFile.MaxBytes) : TextFile.Decode([])!;
        var isNew = original.Text is "";
        var versioned = isNew ? original.With([new TextChange(0, 0, "version: 1\n")]) : original;

        var settings = ConfigFile.WithoutVersion(YamlEdit.Parse(versioned.Text, _path));
        var newValue = change(settings.At(key));
        var edited = versioned.With([YamlEdit.Set(versioned.Text, _path, key, newValue)]);
        check?.Invoke(YamlEdit.Parse(edited.Text, _path));

        if (isSecret)
        {
            PrivateFolder.Create(Path.GetDirectoryName(_path)!);
            PrivateFile.Restrict(_path);
        }
        else if (!isNew && edited.Text != original.Text)
        {
            BackUp(original.Bytes);
        }

        AtomicFile.Write(_path, edited.Bytes, paths.BackupsDir);
    }

    private void BackUp(byte[] content)
    {
        var pathHash = ContentHash.Of(_path)[..PathHashLength];
        var folder = Path.Join(paths.BackupsDir, $"{Path.GetFileName(_path)}-{pathHash}");
        PrivateFolder.Create(folder);
        File.WriteAllBytes(Path.Join(folder, $"{DateTime.UtcNow:yyyyMMddHHmmssfffffff}"), content);

        var oldestFirst = Directory.GetFiles(folder).Order(StringComparer.Ordinal);
        foreach (var backup in oldestFirst.SkipLast(MaxBackups))
        {
            File.Delete(backup);
        }
    }
}
