namespace Keel.Agent.Tools;

/// <summary>
/// Remembers the content hash of each file as the model last saw or wrote it, so that an edit can tell if the file has
/// changed since. The session stores the hashes, so they survive a resume.
/// </summary>
public sealed class SeenFiles
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _hashes = [];
    private List<(string Path, string Hash)> _unsaved = [];

    /// <summary>Returns null for a file that the model has not seen.</summary>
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

    /// <summary>Returns the hashes that were remembered since the last call, for the session to store.</summary>
    internal List<(string Path, string Hash)> TakeUnsaved()
    {
        lock (_lock)
        {
            var unsaved = _unsaved;
            _unsaved = [];
            return unsaved;
        }
    }
}
