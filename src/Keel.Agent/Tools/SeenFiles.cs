namespace Keel.Agent.Tools;

/// <summary>The content hash of each file as the model last saw or wrote it. The session stores these, so they survive a resume.</summary>
public sealed class SeenFiles
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _hashes = [];
    private List<(string Path, string Hash)> _unsaved = [];

    public string? HashOf(string path)
    {
        lock (_lock)
        {
            return _hashes.GetValueOrDefault(path);
        }
    }

    public void Remember(string path, string hash)
    {
        lock (_lock)
        {
            _hashes[path] = hash;
            _unsaved.Add((path, hash));
        }
    }

    internal List<(string Path, string Hash)> All()
    {
        lock (_lock)
        {
            return [.. _hashes.Select(file => (file.Key, file.Value))];
        }
    }

    internal void Clear()
    {
        lock (_lock)
        {
            _hashes.Clear();
        }
    }

    internal List<(string Path, string Hash)> TakeUnsaved()
    {
        lock (_lock)
        {
            return Interlocked.Exchange(ref _unsaved, []);
        }
    }
}
