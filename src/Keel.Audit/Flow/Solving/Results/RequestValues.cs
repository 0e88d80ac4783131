using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// What the handlers of a request leave for each other, such as <c>req.user</c> or <c>flask.g.name</c>. Which handlers
/// run before which is not known, so every reader of a key sees every write. It outlives a solver, so that the files
/// which read a key too early can be solved again.
/// </summary>
internal sealed class RequestValues
{
    private readonly Dictionary<(object? Holder, string Key), SharedValue> _values = [];

    /// <summary>The version that each file saw when it first read a value.</summary>
    private readonly Dictionary<(Unit Reader, SharedValue Value), int> _versionsRead = [];

    /// <param name="holder">
    /// The model or the class of the object that has the key. It is null for a key that is passed to a call.
    /// </param>
    public SharedValue Under(object? holder, string key)
    {
        if (!_values.TryGetValue((holder, key), out var value))
        {
            value = new SharedValue();
            _values[(holder, key)] = value;
        }

        return value;
    }

    public void NoteRead(Unit reader, SharedValue value) => _versionsRead.TryAdd((reader, value), value.Version);

    /// <summary>The files that have read a value which has grown since. Each read is given out only once.</summary>
    public HashSet<Unit> TakeEarlyReaders()
    {
        var earlyReads = _versionsRead.Where(read => read.Value < read.Key.Value.Version);
        HashSet<Unit> readers = [.. earlyReads.Select(read => read.Key.Reader)];
        _versionsRead.Clear();
        return readers;
    }
}
