using System.IO.Hashing;
using System.Text;
using Keel.Platform;

namespace Keel.Audit;

/// <summary>One of several parts of a scan. A path belongs to the same part on every machine.</summary>
/// <param name="Index">Counts from 1.</param>
public sealed record Shard(int Index, int Count)
{
    /// <summary>Reads a text such as <c>2/4</c>.</summary>
    public static Shard Parse(string text) =>
        TryParse(text) ?? throw new UsageException($"--shard takes I/N with I from 1 to N, such as 2/4, not '{text}'.");

    public bool Owns(string path)
    {
        var hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(path));
        return (int)(hash % (ulong)Count) == Index - 1;
    }

    private static Shard? TryParse(string text)
    {
        var numbers = text.Split('/');
        if (numbers.Length != 2 || !int.TryParse(numbers[0], out var index) || !int.TryParse(numbers[1], out var count))
        {
            return null;
        }

        return index >= 1 && index <= count ? new Shard(index, count) : null;
    }
}

/// <summary>Identifies the scan, and the shard of that scan, that a result came from.</summary>
/// <param name="Digest">A hash of the rules and the files, which is the same for all shards of one scan.</param>
public sealed record ShardIdentity(Shard Part, string Digest);
