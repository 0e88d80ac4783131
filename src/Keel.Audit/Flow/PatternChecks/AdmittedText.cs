using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.PatternChecks;

/// <summary>What all the texts that a part of a regular expression matches have in common.</summary>
/// <param name="Special">The special characters that the sender can choose to put in.</param>
/// <param name="First">The special characters that such a text may start with.</param>
/// <param name="IsFixed">Whether it is one of a few texts that are spelled out in the expression.</param>
internal readonly record struct AdmittedText(
    string Special,
    string First,
    bool MayBeEmpty,
    bool MayEndInDot,
    bool MayHaveTwoDots,
    bool IsFixed
)
{
    /// <summary>
    /// A character that the expression spells out once is the program's own, and harmless. These are the exception,
    /// because they let the words around them form a path or an address.
    /// </summary>
    private const string Separators = "./:\\";

    /// <summary>A letter in both cases, with room for a third form, as the Kelvin sign is of K.</summary>
    private const int FormsOfLetter = 3;

    private static readonly AdmittedText Empty = new(
        "",
        "",
        MayBeEmpty: true,
        MayEndInDot: false,
        MayHaveTwoDots: false,
        IsFixed: true
    );

    private static readonly AdmittedText Anything = new(
        SpecialCharacters.All,
        SpecialCharacters.All,
        MayBeEmpty: true,
        MayEndInDot: true,
        MayHaveTwoDots: true,
        IsFixed: false
    );

    /// <summary>The restriction of input that matches as a whole.</summary>
    public Restriction Restriction
    {
        get
        {
            var restriction = SpecialCharacters.AtMost(IsFixed ? "" : Special);
            if (!MayHaveTwoDots)
            {
                restriction |= Restriction.NoParentSegment;
            }

            if (!First.Contains('/'))
            {
                restriction |= Restriction.NoLeadingSlash;
            }

            if (!First.Contains('-'))
            {
                restriction |= Restriction.NoLeadingDash;
            }

            return restriction;
        }
    }

    public static AdmittedText Of(RegexNode node) => Of(node, isRepeated: false);

    /// <summary>The character that a set stands for, if it is one character, or one letter in either case.</summary>
    public static char? LiteralOf(CharSet set)
    {
        if (set.Ranges is [var only] && only.First == only.Last && only.First <= char.MaxValue)
        {
            return (char)only.First;
        }

        var isLetter =
            set.Ranges is [var upper, var lower, ..] and { Length: <= FormsOfLetter }
            && upper.First == upper.Last
            && lower.First == lower.Last
            && upper.First is >= 'A' and <= 'Z'
            && lower.First == char.ToLowerInvariant((char)upper.First);
        return isLetter ? (char)set.Ranges[1].First : null;
    }

    private static AdmittedText Of(RegexNode node, bool isRepeated) =>
        node switch
        {
            Character character => OfCharacter(character.Set, isRepeated),
            Sequence sequence => sequence.Items.Select(item => Of(item, isRepeated)).Aggregate(Empty, Concatenate),
            Alternation choice => choice.Branches.Select(branch => Of(branch, isRepeated)).Aggregate(Either),
            Repeat repeat => OfRepeat(repeat, isRepeated),
            CaptureGroup or AtomicGroup => Of(node.Children[0], isRepeated),
            Backreference => Anything,
            _ => Empty,
        };

    private static AdmittedText OfCharacter(CharSet set, bool isRepeated)
    {
        var special = string.Concat(SpecialCharacters.All.Where(character => set.Contains(character)));
        var isFixed = !isRepeated && LiteralOf(set) is not null;
        var chosen = isFixed ? string.Concat(special.Intersect(Separators)) : special;
        return new AdmittedText(chosen, special, MayBeEmpty: false, set.Contains('.'), MayHaveTwoDots: false, isFixed);
    }

    private static AdmittedText OfRepeat(Repeat repeat, bool isRepeated)
    {
        var once = Of(repeat.Body, isRepeated || repeat.Max > 1);
        var repeated = repeat.Max > 1 ? Concatenate(once, once) : once;
        return repeat.Min == 0 ? Either(repeated, Empty) : repeated;
    }

    private static AdmittedText Concatenate(AdmittedText left, AdmittedText right) =>
        new(
            Unite(left.Special, right.Special),
            left.MayBeEmpty ? Unite(left.First, right.First) : left.First,
            left.MayBeEmpty && right.MayBeEmpty,
            right.MayEndInDot || (right.MayBeEmpty && left.MayEndInDot),
            left.MayHaveTwoDots || right.MayHaveTwoDots || (left.MayEndInDot && right.First.Contains('.')),
            left.IsFixed && right.IsFixed
        );

    private static AdmittedText Either(AdmittedText left, AdmittedText right) =>
        new(
            Unite(left.Special, right.Special),
            Unite(left.First, right.First),
            left.MayBeEmpty || right.MayBeEmpty,
            left.MayEndInDot || right.MayEndInDot,
            left.MayHaveTwoDots || right.MayHaveTwoDots,
            left.IsFixed && right.IsFixed
        );

    private static string Unite(string left, string right) => string.Concat(left.Union(right));
}
