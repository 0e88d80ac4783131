using System.Text.RegularExpressions;
using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Flow.PatternChecks;

/// <summary>
/// Spells out the starts of the texts that a regular expression matches, so that it can be judged like a test for a
/// prefix. For example, <c>https?://example\.com/.*</c> has two: one for each scheme.
/// </summary>
internal static partial class RequiredPrefixes
{
    /// <summary>An expression with more prefixes is taken to have none. A list of hosts seldom gives more.</summary>
    private const int MaxPrefixes = 32;

    /// <summary>Stands for any letters, digits, dots and dashes, which cannot end the host of a URL.</summary>
    private const string Labels = "\u0001";

    /// <summary>Stands for the end of the text.</summary>
    private const string End = "\u0002";

    private static readonly Prefix[] Nothing = [new("", IsWhole: true)];
    private static readonly Prefix[] Unknown = [new("", IsWhole: false)];

    /// <summary>Each text that matches from its start begins with one of these. They may be empty.</summary>
    /// <param name="reachesEnd">Whether the match must reach the end of the text, with or without an anchor.</param>
    public static string[] Of(RegexNode node, bool reachesEnd) =>
        Array.ConvertAll(Expand(node), prefix => Spell(prefix.IsWhole && reachesEnd ? prefix.Text + End : prefix.Text));

    private static string Spell(string text)
    {
        text = Subdomains().Replace(text, "any");
        text = EndOfHost().Replace(text, "/");

        var unknownFrom = text.AsSpan().IndexOfAny(Labels + End);
        return unknownFrom < 0 ? text : text[..unknownFrom];
    }

    private static Prefix[] Expand(RegexNode node)
    {
        var prefixes = node switch
        {
            Character character => ExpandCharacter(character.Set),
            Sequence sequence => sequence.Items.Aggregate(Nothing, Continue),
            Alternation choice => [.. choice.Branches.SelectMany(Expand)],
            Repeat repeat => ExpandRepeat(repeat),
            CaptureGroup or AtomicGroup => Expand(node.Children[0]),
            Anchor { Kind: AnchorKind.TextEnd or AnchorKind.LastLineEnd } => [new Prefix(End, IsWhole: false)],
            Backreference => Unknown,
            _ => Nothing,
        };
        return prefixes.Length <= MaxPrefixes ? prefixes : Unknown;
    }

    private static Prefix[] ExpandCharacter(CharSet set)
    {
        if (AdmittedText.LiteralOf(set) is { } literal)
        {
            return [new Prefix($"{literal}", IsWhole: true)];
        }

        return StaysInHost(new Character(set)) ? [new Prefix(Labels, IsWhole: true)] : Unknown;
    }

    private static Prefix[] ExpandRepeat(Repeat repeat)
    {
        var body = Expand(repeat.Body);
        if (repeat.Max > 1)
        {
            // In a host it is the last pass that matters, since it ends in the dot before the domain.
            var staysInHost = StaysInHost(repeat);
            body = Array.ConvertAll(body, once =>
                staysInHost ? once with { Text = Labels + once.Text } : once with { IsWhole = false }
            );
        }

        return repeat.Min == 0 ? [.. body, .. Nothing] : body;
    }

    private static Prefix[] Continue(Prefix[] starts, RegexNode next)
    {
        if (!Array.Exists(starts, start => start.IsWhole))
        {
            return starts;
        }

        var rests = Expand(next);
        List<Prefix> continued = [];
        foreach (var start in starts)
        {
            continued.AddRange(
                start.IsWhole ? rests.Select(rest => rest with { Text = start.Text + rest.Text }) : [start]
            );
        }

        if (continued.Count > MaxPrefixes)
        {
            return Array.ConvertAll(starts, start => start with { IsWhole = false });
        }

        return [.. continued];
    }

    private static bool StaysInHost(RegexNode node) => !AdmittedText.Of(node).Special.AsSpan().ContainsAnyExcept(".-");

    /// <summary>Matches the labels that the sender chooses in front of a domain that is spelled out.</summary>
    [GeneratedRegex(@"(?<=^\w+://)[\w.\x01-]+(?=\.[\w-]+\.[\w-]+[:/\x02])")]
    private static partial Regex Subdomains();

    /// <summary>Matches a port or the end of the text, after a host that is spelled out.</summary>
    [GeneratedRegex(@"(?<=^\w+://[\w.-]+)(?::[\d\x01]+[/\x02]|\x02)")]
    private static partial Regex EndOfHost();

    /// <param name="IsWhole">Whether the text is all that was matched, so that what follows can be added to it.</param>
    private readonly record struct Prefix(string Text, bool IsWhole);
}
