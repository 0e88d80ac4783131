using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds three mistakes in escaping that is written by hand: only the first occurrence is escaped, quotes get a
/// backslash while backslashes do not, or the escape character is decoded before the others.
/// </summary>
internal sealed partial class EscapingCheck(CodeIndex index, List<ReplacementChain> chains, ShapeReporter reporter)
{
    private const string EscapingRuleId = "incomplete-escaping";
    private const string OrderRuleId = "double-unescaping";
    private const string Backslash = @"\";

    private static readonly string[] Quotes = ["'", "\"", "`"];
    private static readonly string[] SpecialCharacters = [.. Quotes, "<", ">", "&", Backslash];

    /// <summary>The escape character's own escape, a doubly escaped text, and what that must not become.</summary>
    private static readonly (string Escape, string Probe, string Decoded)[] DoubleEscapes =
    [
        ("&amp;", "&amp;lt;", "<"),
        ("&amp;", "&amp;quot;", "\""),
        ("%25", "%252F", "/"),
        ("%25", "%252E", "."),
    ];

    private readonly ILookup<Routine, Replacement> _stepsByFunction = chains
        .SelectMany(chain => chain.Steps)
        .ToLookup(step => step.Call.Term.Routine);

    public void Run(ReplacementChain chain)
    {
        if (!ReportFirstOnly(chain))
        {
            ReportUnescapedBackslash(chain);
        }

        ReportDoubleUnescaping(chain);
    }

    private static bool Escapes(Replacement step, string character) =>
        step.With is { } text
        && text != character
        && (AddsBackslash(step, character) || text == character + character || Entity().IsMatch(text));

    private static bool AddsBackslash(Replacement step, string character) =>
        step.With is ['\\', _, ..] text
        && (text.TrimStart('\\') == character.Trim('\\') || EscapedGroup().IsMatch(text));

    private bool ReportFirstOnly(ReplacementChain chain)
    {
        foreach (var step in chain.Steps.Where(step => step.IsFirstOnly))
        {
            var character = Array.Find(SpecialCharacters, step.Targets);
            if (character is null || chain.ApplyTo($"a{character}a{character}a").EndsWith($"a{step.With}a"))
            {
                continue;
            }

            var removesOnPurpose = step.With == "" && Purpose.IsSanitizing(index, step.Call.Term, step.Subject);
            if (Escapes(step, character) || removesOnPurpose)
            {
                Report(EscapingRuleId, step, $"only the first {character} is replaced");
                return true;
            }
        }

        return false;
    }

    private void ReportUnescapedBackslash(ReplacementChain chain)
    {
        var position = chain.Steps.FindIndex(step =>
            Quotes.Any(quote => step.Targets(quote) && AddsBackslash(step, quote))
        );
        if (position < 0 || HandlesBackslash(chain.Steps[position]))
        {
            return;
        }

        var step = chain.Steps[position];
        var doublesAfterwards = chain
            .Steps.Skip(position + 1)
            .Any(later => later.Targets(Backslash) && Escapes(later, Backslash));
        if (doublesAfterwards)
        {
            Report(EscapingRuleId, step, "the backslash that this adds is doubled afterwards, which frees the quote");
        }
        else if (!_stepsByFunction[step.Call.Term.Routine].Any(HandlesBackslash) && !IsEncodedAlready(chain))
        {
            // Formats such as Markdown and the command lines of Windows leave most backslashes alone.
            var isDefence = Purpose.IsSanitizing(index, step.Call.Term, step.Subject);
            var note = "a backslash before the quote cancels the one that this adds";
            reporter.Report(EscapingRuleId, index.SiteOf(step.Call.At), note, isDefence ? null : Purpose.Doubt);
        }
    }

    /// <summary>
    /// Whether a pattern matches a backslash, or treats a quote differently when one stands before it.
    /// </summary>
    private static bool HandlesBackslash(Replacement step) =>
        step.Pattern.FirstMatch(@"a\a") is ['\\', ..] || step.Pattern.Source.Contains(@"\\", StringComparison.Ordinal);

    private bool IsEncodedAlready(ReplacementChain chain) =>
        ReplacementChain
            .OriginsOf(index, chain.Steps[0].Subject)
            .Any(origin => index.CallAt(origin) is { } call && NamesEncoder().IsMatch(call.Name));

    private void ReportDoubleUnescaping(ReplacementChain chain)
    {
        foreach (var (escape, probe, decoded) in DoubleEscapes)
        {
            var step = chain.Steps.Find(candidate => candidate.With == escape[..1] && candidate.Targets(escape));
            if (step is not null && chain.ApplyTo(probe) == decoded)
            {
                Report(OrderRuleId, step, $"this comes too early, so {probe} is decoded twice and becomes {decoded}");
                return;
            }
        }
    }

    private void Report(string ruleId, Replacement step, string note) =>
        reporter.Report(ruleId, index.SiteOf(step.Call.At), note);

    [GeneratedRegex(@"^(&#?\w+;|%[0-9a-fA-F]{2}|\\+(u00|x)[0-9a-fA-F]{2}|'\\+'')$")]
    private static partial Regex Entity();

    /// <summary>A backslash, and then the match or its first group, as the languages write that.</summary>
    [GeneratedRegex(@"^\\+(\$[&01]|\$\{[01]\}|\\\\[&01]|\\g<[01]>)$")]
    private static partial Regex EscapedGroup();

    [GeneratedRegex("escape|encode|stringify|dumps|inspect|repr|quote|slashes|to_?json", RegexOptions.IgnoreCase)]
    private static partial Regex NamesEncoder();
}
