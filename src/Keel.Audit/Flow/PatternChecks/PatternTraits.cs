using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.PatternChecks;

/// <summary>
/// What a regular expression is good for as a check or in a replacement. What it admits is read from its structure.
/// What it is sure to find is learned by trying it on a few short texts, since there are too many ways to write that.
/// Each answer is worked out when it is first needed.
/// </summary>
internal sealed class PatternTraits(ParsedRegex regex)
{
    /// <summary>The starts that make a path leave its folder, a URL leave its site, or an argument an option.</summary>
    private static readonly string[] DangerousStarts = ["/", "//", "/\\", "-", "../"];

    private Restriction? _admitted;

    public bool IsAnchoredAtStart { get; } = IsAnchored(regex.Root, atStart: true);

    public bool IsAnchoredAtEnd { get; } = IsAnchored(regex.Root, atStart: false);

    /// <summary>Whether a replacement goes on after the first match, in a language where a flag decides that.</summary>
    public bool IsGlobal => regex.Flags.HasFlag(RegexFlags.Global);

    /// <summary>The restriction of a text that matches as a whole.</summary>
    public Restriction Admitted => _admitted ??= AdmittedText.Of(regex.Root).Restriction;

    /// <summary>The restriction of any part of a match, and then that of each capturing group.</summary>
    public Restriction[] Groups =>
        field ??= [AdmittedInAnyPart(), .. regex.Groups.Select(group => AdmittedText.Of(group).Restriction)];

    /// <summary>The special characters of which every occurrence lies in a match, whatever surrounds it.</summary>
    public string AlwaysMatched => field ??= string.Concat(SpecialCharacters.All.Where(IsAlwaysMatched));

    /// <summary>The special characters that a match from the start is sure to find, wherever they stand.</summary>
    public string ReachedFromStart => field ??= string.Concat(SpecialCharacters.All.Where(IsReachedFromStart));

    /// <summary>The text that is spelled out at the end of the expression.</summary>
    public string Suffix => field ??= SpelledOutAtEnd(regex.Root);

    /// <summary>The characters of which a match at the start takes a whole run.</summary>
    public string StrippedFromStart =>
        field ??= string.Concat("/-".Where(character => FirstMatchLength($"{new string(character, 3)}a") == 3));

    /// <summary>The dangerous starts with which a text is sure to match at its start.</summary>
    public string[] MatchedStarts => field ??= Array.FindAll(DangerousStarts, IsAlwaysMatchedAtStart);

    /// <summary>The expressions that must not match at the start, as in <c>^(?!-)</c>.</summary>
    public PatternTraits[] Refusals =>
        field ??= [.. LeadingRefusals(regex.Root).Select(body => new PatternTraits(regex with { Root = body }))];

    public bool MatchesLetters => FirstMatchLength("a") > 0;

    public bool MatchesEveryDoubleDot => LeftOf("a..b") == "ab" && LeftOf("..") == "" && LeftOf("/..../") == "//";

    /// <summary>Whether it finds <c>..</c> both at the start of a path and inside it.</summary>
    public bool FindsParentSegments => Try("../a").MatchesAnywhere() && Try("a/../b").MatchesAnywhere();

    /// <summary>Like <see cref="FindsParentSegments"/>, by a match that begins at the start of the text.</summary>
    public bool ReachesParentSegments =>
        FirstMatchLength("../a") > 0 && FirstMatchLength("a/../b") > 0 && FirstMatchLength("a/b") < 0;

    public bool StripsLeadingParentSegments => FirstMatchLength("../../../a") == "../../../".Length;

    /// <summary>Whether its first match is all of a path up to the last slash.</summary>
    public bool StripsFolders =>
        FirstMatchLength("/../a/b") == "/../a/".Length
        && FirstMatchLength("../b") == "../".Length
        && !regex.Root.Contains(node => node is Repeat { IsLazy: true });

    /// <inheritdoc cref="RequiredPrefixes.Of"/>
    public string[] Prefixes(bool reachesEnd) => RequiredPrefixes.Of(regex.Root, reachesEnd);

    /// <summary>Whether every match touches one end of the text. The ends of lines do not count.</summary>
    private static bool IsAnchored(RegexNode node, bool atStart) =>
        node switch
        {
            Anchor { Kind: AnchorKind.TextStart } => atStart,
            Anchor { Kind: AnchorKind.TextEnd or AnchorKind.LastLineEnd } => !atStart,
            Sequence sequence => Array.Exists(sequence.Items, item => IsAnchored(item, atStart)),
            Alternation choice => Array.TrueForAll(choice.Branches, branch => IsAnchored(branch, atStart)),
            CaptureGroup or AtomicGroup => IsAnchored(node.Children[0], atStart),
            _ => false,
        };

    private static IEnumerable<RegexNode> LeadingRefusals(RegexNode root)
    {
        var items = root is Sequence sequence ? sequence.Items : [];
        List<RegexNode> spelledOut = [];
        foreach (var item in items)
        {
            if (item is Lookaround { IsBehind: false, IsNegative: true } refusal)
            {
                yield return new Sequence([.. spelledOut, refusal.Body]);
            }
            else if (item is Character character && AdmittedText.LiteralOf(character.Set) is not null)
            {
                spelledOut.Add(item);
            }
            else if (item is Character { Set: var set } && spelledOut.Count > 0)
            {
                // A class refuses every character that it does not list, as in ^/[^/\\].
                yield return new Sequence([.. spelledOut, new Character(set.Complement())]);
                yield break;
            }
            else if (item is not (Anchor or Lookaround))
            {
                yield break;
            }
        }
    }

    private static string SpelledOutAtEnd(RegexNode root)
    {
        var items = root is Sequence sequence ? sequence.Items : [];
        var literals = Enumerable
            .Reverse(items)
            .SkipWhile(item => item is Anchor)
            .Select(item => item is Character character ? AdmittedText.LiteralOf(character.Set) : null)
            .TakeWhile(literal => literal is not null);
        return string.Concat(literals.Reverse());
    }

    private Restriction AdmittedInAnyPart()
    {
        // A group inside a lookaround captures text that is not in the match.
        if (regex.Root.Contains(node => node is Lookaround && node.Contains(inner => inner is CaptureGroup)))
        {
            return Restriction.None;
        }

        var admitted = AdmittedText.Of(regex.Root);
        return (admitted with { First = admitted.Special }).Restriction;
    }

    private bool IsReachedFromStart(char character)
    {
        string[] texts = [$"{character}", $"a1{character}", $"{character}a1", $"- /{character}.a"];
        return Array.TrueForAll(texts, text => FirstMatchLength(text) > text.LastIndexOf(character)) && !MatchesLetters;
    }

    private bool IsAlwaysMatchedAtStart(string start)
    {
        string[] rests = ["a", "1.b/c", "/a", "\\a", "-a"];
        return Array.TrueForAll(rests, rest => FirstMatchLength(start + rest) > 0);
    }

    private bool IsAlwaysMatched(char character)
    {
        string[] texts = [$"{character}", $"a{character}a", $"1{character}{character}{character} ", $"\\{character}"];
        return Array.TrueForAll(texts, text => !LeftOf(text).Contains(character));
    }

    private int FirstMatchLength(string text) => Try(text).LongestMatchFrom(0);

    private string LeftOf(string text) => Try(text).WithoutMatches();

    private Probe Try(string text) => new(regex, text);
}
