using System.Text;
using Keel.Audit.Backtracking;
using Keel.Audit.Backtracking.Matching;
using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Shapes.Patterns;

/// <summary>
/// A regular expression or a plain text that the scanned code searches for. The analyses try it on short probes of
/// their own, to learn what the code lets through.
/// </summary>
internal sealed class TextPattern
{
    /// <summary>The characters that a sample prefers, so that it looks like a host name where it can.</summary>
    private const string SampleCharacters = ".a0/";

    /// <summary>A longer sample comes from counted repeats, and is no host name.</summary>
    private const int MaxSampleLength = 200;

    /// <summary>The probes have under a hundred characters, on which a sound pattern takes a few thousand steps.</summary>
    private const int MaxSteps = 50_000;

    /// <summary>Engines differ only in corners that no probe reaches, so any of them will do.</summary>
    private static readonly RegexEngine Engine = RegexEngine.DotNet;

    private readonly ParsedRegex _regex;

    private TextPattern(ParsedRegex regex)
    {
        _regex = regex;
    }

    public string Source => _regex.Text;

    public RegexFlags Flags => _regex.Flags;

    /// <summary>Null if the source is no regular expression that the parser understands.</summary>
    public static TextPattern? Parse(string source, RegexSyntax syntax, RegexFlags flags = RegexFlags.None) =>
        RegexParser.Parse(source, syntax, flags) is { } parsed ? new TextPattern(parsed) : null;

    public static TextPattern OfPlainText(string text, bool ignoresCase = false)
    {
        var sets = text.Select(letter => ignoresCase ? CharSet.Of(letter).WithBothCases() : CharSet.Of(letter));
        var root = new Sequence([.. sets.Select(set => new Character(set))]);
        return new TextPattern(
            new ParsedRegex(text, RegexFlags.None, root, Groups: [], NamedClasses.Word, LineBreaks: CharSet.Of('\n'))
        );
    }

    /// <summary>The same pattern, for a function that matches only at the start, or only the whole text.</summary>
    public TextPattern Anchored(bool alsoAtEnd)
    {
        RegexNode[] end = alsoAtEnd ? [new Anchor(AnchorKind.TextEnd)] : [];
        var root = new Sequence([new Anchor(AnchorKind.TextStart), _regex.Root, .. end]);
        return new TextPattern(_regex with { Root = root });
    }

    /// <summary>Whether it matches anywhere in the text. Null if finding that out takes too many steps.</summary>
    public bool? Matches(string text)
    {
        var outcome = Search(text, MatchMode.First);
        return outcome.Steps > MaxSteps ? null : outcome.IsMatch;
    }

    /// <summary>The text of the first match, or null if there is none.</summary>
    public string? FirstMatch(string text) => Search(text, MatchMode.First).Matches is [var match] ? text[match] : null;

    /// <summary>Replaces matches from left to right, and does not look again at what it has put together.</summary>
    public string Replace(string text, string replacement, bool isFirstOnly)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var match in Search(text, isFirstOnly ? MatchMode.First : MatchMode.All).Matches)
        {
            result.Append(text[copied..match.Start]).Append(replacement);
            copied = match.End.Value;
        }

        return result.Append(text[copied..]).ToString();
    }

    /// <summary>A short text that is likely to match. It takes the first branch of each choice.</summary>
    public string Sample()
    {
        var sample = new StringBuilder();
        AppendSample(_regex.Root, sample);
        return sample.ToString();
    }

    private static void AppendSample(RegexNode node, StringBuilder sample)
    {
        if (node is Character { Set.Ranges.Length: > 0 } character)
        {
            var usual = SampleCharacters.Where(letter => character.Set.Contains(letter));
            sample.Append(usual.FirstOrDefault((char)character.Set.Ranges[^1].First));
            return;
        }

        IEnumerable<RegexNode> parts = node switch
        {
            Alternation choice => choice.Branches.Take(1),
            Repeat repeat => Enumerable.Repeat(repeat.Body, Math.Min(repeat.Min, MaxSampleLength)),
            Lookaround => [],
            _ => node.Children,
        };
        foreach (var part in parts.TakeWhile(_ => sample.Length < MaxSampleLength))
        {
            var lengthBefore = sample.Length;
            AppendSample(part, sample);
            if (node is Repeat && sample.Length == lengthBefore)
            {
                break;
            }
        }
    }

    private MatchOutcome Search(string text, MatchMode mode)
    {
        // Each UTF-16 unit counts as one character, so that the positions of a match are positions in the string.
        int[] characters = [.. text.Select(unit => (int)unit)];
        return new BacktrackingMatcher(_regex, Engine, mode, LoopMemory.None).Run(characters, MaxSteps);
    }
}
