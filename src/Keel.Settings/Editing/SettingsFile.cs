using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Layering;

namespace Keel.Settings.Editing;

/// <summary>Changes one of Keel's YAML files: under a lock, atomically, through any link, and keeping its comments.</summary>
public sealed class SettingsFile(string file, KeelPaths paths, bool isSecret = false)
{
    private const int Backups = 5;

    // A token's refresh holds the lock while it waits for the server.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    private readonly string _path = ResolvedPath.Resolve(file);

    /// <param name="change">Is given the value as it is under the lock. Null removes the key.</param>
    public async Task UpdateAsync(
        IReadOnlyList<string> key,
        Func<DataNode?, DataNode?> change,
        CancellationToken cancel,
        Action<DataMap>? check = null
    )
    {
        using var held = await LockAsync(cancel);
        Update(key, change, check);
    }

    public Task<IDisposable> LockAsync(CancellationToken cancel) =>
        FileLock.TakeAsync(_path, paths.LocksDir, cancel, Patience);

    /// <summary>For a caller that holds the lock.</summary>
    /// <param name="check">Throws to refuse the file as it would be.</param>
    public void Update(IReadOnlyList<string> key, Func<DataNode?, DataNode?> change, Action<DataMap>? check = null)
    {
        var before = File.Exists(_path) ? TextFile.Read(_path, DataFile.MaxBytes) : TextFile.Decode([])!;
        var start = before.Text is "" ? before.With([new TextChange(0, 0, "version: 1\n")]) : before;
        var map = ConfigFile.WithoutVersion(YamlEdit.Parse(start.Text, _path));
        var after = start.With([YamlEdit.Set(start.Text, _path, key, change(map.At(key)))]);
        check?.Invoke(YamlEdit.Parse(after.Text, _path));
        if (isSecret)
        {
            PrivateFolder.Create(Path.GetDirectoryName(_path)!);
            PrivateFolder.Restrict(_path);
        }
        else if (before.Text is not "" && after.Text != before.Text)
        {
            Keep(before.Bytes);
        }

        AtomicFile.Write(_path, after.Bytes, paths.BackupsDir);
    }

    private void Keep(byte[] content)
    {
        var folder = Path.Join(paths.BackupsDir, $"{Path.GetFileName(_path)}-{ContentHash.Of(_path)[..8]}");
        PrivateFolder.Create(folder);
        File.WriteAllBytes(Path.Join(folder, $"{DateTime.UtcNow:yyyyMMddHHmmssfffffff}"), content);
        Directory.GetFiles(folder).Order(StringComparer.Ordinal).SkipLast(Backups).ToList().ForEach(File.Delete);
    }
}
