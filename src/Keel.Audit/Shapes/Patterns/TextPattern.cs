using System.Text;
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

    private readonly RegexNode _root;

    private TextPattern(string source, RegexNode root, RegexFlags flags)
    {
        Source = source;
        Flags = flags;
        _root = root;
    }

    public string Source { get; }

    public RegexFlags Flags { get; }

    /// <summary>Null if the source is no regular expression that the parser understands.</summary>
    public static TextPattern? Parse(string source, RegexSyntax syntax, RegexFlags flags = RegexFlags.None) =>
        RegexParser.Parse(source, syntax, flags) is { } parsed
            ? new TextPattern(parsed.Text, parsed.Root, parsed.Flags)
            : null;

    public static TextPattern OfPlainText(string text, bool ignoresCase = false)
    {
        var sets = text.Select(letter => ignoresCase ? CharSet.Of(letter).WithBothCases() : CharSet.Of(letter));
        return new TextPattern(text, new Sequence([.. sets.Select(set => new Character(set))]), RegexFlags.None);
    }

    /// <summary>The same pattern, for a function that matches only at the start, or only the whole text.</summary>
    public TextPattern Anchored(bool alsoAtEnd)
    {
        RegexNode[] end = alsoAtEnd ? [new Anchor(AnchorKind.TextEnd)] : [];
        return new TextPattern(Source, new Sequence([new Anchor(AnchorKind.TextStart), _root, .. end]), Flags);
    }

    /// <summary>Whether it matches anywhere in the text. Null if finding that out takes too many steps.</summary>
    public bool? Matches(string text)
    {
        var search = new PatternSearch(_root, text);
        var isFound = search.FindFrom(0) is not null;
        return search.HasGivenUp ? null : isFound;
    }

    /// <summary>The text of the first match, or null if there is none.</summary>
    public string? FirstMatch(string text) =>
        new PatternSearch(_root, text).FindFrom(0) is { } match ? text[match] : null;

    /// <summary>Replaces matches from left to right, and does not look again at what it has put together.</summary>
    public string Replace(string text, string replacement, bool isFirstOnly)
    {
        var search = new PatternSearch(_root, text);
        var result = new StringBuilder();
        var copied = 0;
        var position = 0;
        while (position <= text.Length && search.FindFrom(position) is { } match)
        {
            result.Append(text[copied..match.Start.Value]).Append(replacement);
            copied = match.End.Value;
            position = Math.Max(copied, match.Start.Value + 1);
            if (isFirstOnly)
            {
                break;
            }
        }

        return result.Append(text[copied..]).ToString();
    }

    /// <summary>A short text that is likely to match. It takes the first branch of each choice.</summary>
    public string Sample()
    {
        var sample = new StringBuilder();
        AppendSample(_root, sample);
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
}
