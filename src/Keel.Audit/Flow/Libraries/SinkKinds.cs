using Keel.Platform;

namespace Keel.Audit.Flow.Libraries;

/// <summary>Gives each kind of sink a bit, so that data can record what it has been made safe for.</summary>
internal sealed class SinkKinds
{
    public const ulong All = ulong.MaxValue;

    /// <summary>Marks partial sanitising, not a sink: the data is a path that has no <c>..</c> left in it.</summary>
    public const ulong DotSegments = 1;

    /// <summary>Marks partial sanitising, not a sink: the text is safe in SQL only between quotes.</summary>
    public const ulong SqlQuotes = 2;

    /// <summary>
    /// A marker, not a sink. It means that this value came from an object that had input in some unknown field. Text
    /// that is made from the value counts as tainted, but an instance of one of the program's classes does not.
    /// </summary>
    public const ulong InField = 4;

    public const ulong Markers = DotSegments | SqlQuotes | InField;

    // The kinds whose syntax the solver knows have fixed bits. Any other kind gets the next free one.
    public const ulong Sql = 1UL << 3;
    public const ulong Xss = 1UL << 4;
    public const ulong Path = 1UL << 5;
    public const ulong Include = 1UL << 6;
    public const ulong Command = 1UL << 7;
    public const ulong Argument = 1UL << 8;
    public const ulong Code = 1UL << 9;
    public const ulong Template = 1UL << 10;
    public const ulong Ldap = 1UL << 11;
    public const ulong XPath = 1UL << 12;
    public const ulong Regex = 1UL << 13;
    public const ulong Header = 1UL << 14;
    public const ulong Log = 1UL << 15;
    public const ulong Ssrf = 1UL << 16;
    public const ulong Redirect = 1UL << 17;

    /// <summary>The one bit of all outlets, which are the kinds of sink where only sensitive data matters.</summary>
    public const ulong Exposure = 1UL << 18;

    /// <summary>The two kinds of sink that take a path.</summary>
    public const ulong Paths = Path | Include;

    /// <summary>The last of the 64 bits stays free, so that only the kind "all" equals <see cref="All"/>.</summary>
    private const int MaxBits = 63;

    private readonly Dictionary<string, ulong> _bits = new()
    {
        ["dot-segments"] = DotSegments,
        ["sql-quotes"] = SqlQuotes,
        ["in-field"] = InField,
        ["sql"] = Sql,
        ["xss"] = Xss,
        ["path"] = Path,
        ["include"] = Include,
        ["command"] = Command,
        ["argument"] = Argument,
        ["code"] = Code,
        ["template"] = Template,
        ["ldap"] = Ldap,
        ["xpath"] = XPath,
        ["regex"] = Regex,
        ["header"] = Header,
        ["log"] = Log,
        ["ssrf"] = Ssrf,
        ["redirect"] = Redirect,
        ["exposure"] = Exposure,
    };

    /// <param name="kinds">The kind of sink of each data-flow rule. A kind may occur more than once.</param>
    /// <param name="exposingKinds">The kinds through which rules say that sensitive data gets out.</param>
    public SinkKinds(IEnumerable<string> kinds, IEnumerable<string> exposingKinds)
    {
        foreach (var kind in kinds)
        {
            if (_bits.Count >= MaxBits)
            {
                throw new UsageException("The rules define more than 60 kinds of sink. Merge some of them.");
            }

            _bits.TryAdd(kind, 1UL << _bits.Count);
        }

        foreach (var kind in exposingKinds)
        {
            _bits.TryAdd(kind, Exposure);
        }

        _bits["all"] = All;
        Sinks = [.. kinds.Union(exposingKinds)];
        Names = [.. _bits.Keys];
    }

    /// <summary>The kinds that a model may name as a sink.</summary>
    public string[] Sinks { get; }

    /// <summary>Every name that a model may list as sanitised: the sinks, the three markers above, and "all".</summary>
    public string[] Names { get; }

    public ulong this[string name] => _bits[name];
}
