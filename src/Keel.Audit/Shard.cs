using System.IO.Hashing;
using System.Text;
using Keel.Platform;

namespace Keel.Audit;

/// <summary>One of several parts of a scan. A path belongs to the same part on every machine.</summary>
/// <param name="Index">From 1.</param>
public sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, out var index)
        && int.TryParse(second, out var count)
        && index >= 1
        && index <= count
            ? new Shard(index, count)
            : throw new UsageException($"--shard takes I/N with I from 1 to N, such as 2/4, not '{text}'.");

    public bool Owns(string path) =>
        (int)(XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(path)) % (ulong)Count) == Index - 1;
}
