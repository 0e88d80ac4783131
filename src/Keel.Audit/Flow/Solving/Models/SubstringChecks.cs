using System.Text.RegularExpressions;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// What it proves to look for a text in the input, at its start or at its end. Each method returns a condition with
/// the facts of both outcomes.
/// </summary>
internal static partial class SubstringChecks
{
    private const ulong Urls = SinkKinds.Ssrf | SinkKinds.Redirect;

    public static Value Contains(Taint[] subject, Value needle)
    {
        var text = KnownText.Of(needle);
        if (IsParentSegment(text))
        {
            return Value.FromBranchFacts(ifTrue: [], ifFalse: WithoutParentSegment(subject));
        }

        // Among the pieces of a text, the search is for a whole piece.
        var texts = Array.FindAll(subject, taint => taint.Part.Role != PartRole.Pieces);
        if (text.StartsWith("/..", StringComparison.Ordinal))
        {
            texts = Array.FindAll(texts, taint => !taint.IsNormalized);
        }

        var ifAbsent = text switch
        {
            { Length: 1 } => SpecialCharacters.Without(text),
            "/.." or "/../" => Restriction.NoInnerParentSegment,
            "//" => Restriction.NoLeadingSlashes,
            "/\\" => Restriction.NoLeadingSlashAndBackslash,
            _ => Restriction.None,
        };
        return Value.FromBranchFacts(ifTrue: [], ifFalse: SafetyFacts.FromRestriction(texts, ifAbsent));
    }

    public static Value ContainsAny(Taint[] subject, Value characters)
    {
        var ifAbsent = SpecialCharacters.Without(CharacterChecks.CharactersIn(characters) ?? "");
        return Value.FromBranchFacts(ifTrue: [], ifFalse: SafetyFacts.FromRestriction(subject, ifAbsent));
    }

    public static Value StartsWith(Taint[] subject, Value prefixes) =>
        AnyOf(prefixes, prefix => Value.FromBranchFacts(WithPrefix(subject, prefix), WithoutPrefix(subject, prefix)));

    /// <summary>A host that ends in a dot and a domain lies in that domain. Without the dot, it need not.</summary>
    public static Value EndsWith(Taint[] subject, Value suffixes)
    {
        var hosts = Array.FindAll(subject, taint => (taint.Part.Decides & Urls) != 0);
        return AnyOf(suffixes, suffix =>
        {
            var isDomain = !suffix.IsTainted && DomainSuffix().IsMatch(KnownText.Of(suffix));
            return new Value { IfTrue = isDomain ? SafetyFacts.FromCheck(hosts, Urls) : [] };
        });
    }

    /// <summary>The facts that hold if the subject has no <c>..</c> in it.</summary>
    public static SafetyFact[] WithoutParentSegment(Taint[] subject)
    {
        SafetyFact[] facts = [];
        foreach (var taint in subject)
        {
            var proven = taint.IsNormalized
                ? WithoutLeadingParentSegment(taint)
                : SafetyFacts.FromRestriction([taint], Restriction.NoParentSegment);
            facts = SafetyFacts.Union(facts, proven);
        }

        return facts;
    }

    /// <summary>The facts that hold if the subject starts with none of these texts.</summary>
    public static SafetyFact[] WithoutPrefix(Taint[] subject, Value prefix)
    {
        var text = KnownText.Of(prefix);
        if (IsParentSegment(text) || text == ".")
        {
            var normalized = subject.Where(taint => taint.IsNormalized).SelectMany(WithoutLeadingParentSegment);
            var asWritten = Array.FindAll(AtStart(subject), taint => !taint.IsNormalized);
            return [.. normalized, .. SafetyFacts.FromRestriction(asWritten, Restriction.NoLeadingParentSegment)];
        }

        var restriction = text switch
        {
            "/" => Restriction.NoLeadingSlash,
            "//" => Restriction.NoLeadingSlashes,
            "/\\" => Restriction.NoLeadingSlashAndBackslash,
            "-" => Restriction.NoLeadingDash,
            _ => Restriction.None,
        };
        return SafetyFacts.FromRestriction(AtStart(subject), restriction);
    }

    /// <summary>The facts that hold if the subject starts with a prefix, of which only a part may be known.</summary>
    public static SafetyFact[] WithPrefix(Taint[] subject, Value prefix)
    {
        // Input that has gone into the prefix is compared only with itself.
        subject = Array.FindAll(subject, taint => !Array.Exists(prefix.Taints, used => taint.Part.IsWithin(used.Part)));

        var text = KnownText.Of(prefix);
        var facts = SafetyFacts.FromRestriction(AtStart(subject), RestrictionByPrefix(text));
        if (NamesFolder(text))
        {
            // A path stays in the folder that it starts with, but only once its ".." segments are resolved.
            var paths = SafetyFacts.FromCheck(subject, SinkKinds.Paths, requires: SinkKinds.DotSegments);
            facts = SafetyFacts.Union(facts, paths);
        }

        if (!prefix.IsTainted && FixedHost().IsMatch(text))
        {
            facts = SafetyFacts.Union(facts, SafetyFacts.FromCheck(subject, Urls));
        }

        return facts;
    }

    /// <summary>The gap stands for a library's constant for the separator.</summary>
    private static bool IsParentSegment(string text) => text is ".." or "../" or $"..{Value.GapText}";

    private static bool NamesFolder(string prefix) => prefix.AsSpan().ContainsAnyExcept("./\\-");

    /// <summary>A test on the start of a text says nothing of input that stands further back.</summary>
    private static Taint[] AtStart(Taint[] taints) =>
        Array.FindAll(taints, taint => !taint.Restriction.HasFlag(Restriction.BehindBase));

    private static Restriction RestrictionByPrefix(string prefix)
    {
        var restriction = NamesFolder(prefix) ? Restriction.NotAbsolute : Restriction.None;
        if (prefix.StartsWith('/'))
        {
            restriction |= Restriction.NoScheme;
        }

        if (prefix.Length > 0 && prefix[0] is not ('-' or Value.Gap))
        {
            restriction |= Restriction.NoLeadingDash;
        }

        return restriction;
    }

    /// <summary>
    /// The facts that hold if a normalised path, which can have <c>..</c> only at its start, has none.
    /// </summary>
    private static SafetyFact[] WithoutLeadingParentSegment(Taint taint)
    {
        if (PathGuards.IsRelativeToBase(taint))
        {
            return SafetyFacts.FromCheck([taint], SinkKinds.Paths);
        }

        // The input's ".." segments have already used up the base, and left no trace.
        if (taint.Restriction.HasFlag(Restriction.BehindBase))
        {
            return [];
        }

        var facts = SafetyFacts.FromRestriction([taint], Restriction.NoParentSegment);
        return Array.ConvertAll(facts, fact => fact with { NeedsNormalizing = true });
    }

    /// <summary>Makes a test with one text, or with each text of a list until one succeeds.</summary>
    private static Value AnyOf(Value alternatives, Func<Value, Value> test)
    {
        if (ConstantTables.ValuesOf(alternatives) is not { Count: > 0 } values)
        {
            return test(alternatives);
        }

        return values
            .Select(test)
            .Aggregate(
                (first, second) =>
                    Value.FromBranchFacts(
                        ifTrue: SafetyFacts.Intersect(first.IfTrue, second.IfTrue),
                        ifFalse: SafetyFacts.Union(first.IfFalse, second.IfFalse)
                    )
            );
    }

    /// <summary>
    /// Matches a prefix that settles the host: a URL up to the slash after the host, a path on this site, or an unknown
    /// origin with a slash after it. The character <c>\0</c> is a gap.
    /// </summary>
    [GeneratedRegex(@"^(?:[\w\0]+://[^/]+/|/[^/\\\0]|\0+/)")]
    private static partial Regex FixedHost();

    /// <summary>Matches a dot and a domain, which is unknown or has at least two labels.</summary>
    [GeneratedRegex(@"^\.(?:\0|[\w-]+\.[\w.-]+)$")]
    private static partial Regex DomainSuffix();
}
