using Keel.Platform;

namespace Keel.Audit.Flow.Libraries;

/// <summary>Gives each kind of sink a bit, so that data can record what it has been made safe for.</summary>
internal sealed class SinkKinds
{
    public const ulong All = ulong.MaxValue;

    /// <summary>Not sinks but half-way states: a path without <c>..</c>, and text that is safe only between quotes in SQL.</summary>
    public const ulong DotSegments = 1,
        SqlQuotes = 2;

    /// <summary>The input was only in some field of an object that this value came from. It taints text, but no other object as a whole.</summary>
    public const ulong InField = 4;

    private readonly Dictionary<string, ulong> _bits = new()
    {
        ["dot-segments"] = DotSegments,
        ["sql-quotes"] = SqlQuotes,
        ["in-field"] = InField,
    };

    public SinkKinds(IEnumerable<string> kinds)
    {
        foreach (var kind in kinds)
        {
            // The last bit stays free, so that only "all" equals All.
            _bits.TryAdd(
                kind,
                _bits.Count < 63
                    ? 1UL << _bits.Count
                    : throw new UsageException("The rules define more than 60 kinds of sink. Merge some of them.")
            );
        }

        Sinks = [.. kinds.Distinct()];
        _bits["all"] = All;
        Names = [.. _bits.Keys];
    }

    public string[] Sinks { get; }

    /// <summary>Those, and what else data can be made safe for.</summary>
    public string[] Names { get; }

    public ulong this[string name] => _bits[name];
}
