namespace Keel.Audit;

/// <summary>Counts the steps of a scan as its threads finish them.</summary>
/// <param name="onProgress">Called with the number of steps done and the total.</param>
internal sealed class ScanProgress(int total, Action<int, int> onProgress)
{
    private int _done;

    public void Advance() => onProgress(Interlocked.Increment(ref _done), total);

    /// <summary>Counts the steps that have turned out not to be needed as done. No thread may be at work.</summary>
    public void SkipAllBut(int remaining) => _done = total - remaining;
}
