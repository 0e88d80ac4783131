using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds a function that tests a URL for the scheme <c>javascript:</c>, but not for the other schemes that run scripts.
/// </summary>
internal sealed partial class SchemeCheck(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "incomplete-scheme-check";

    /// <param name="tests">The tests in one function and in its callbacks.</param>
    public void Run(Routine function, IEnumerable<StringTest> tests)
    {
        if (tests.FirstOrDefault(LooksForJavaScript) is not { } test)
        {
            return;
        }

        // Code that groups javascript: with mailto: is sorting out links that lead to no page.
        if (tests.Any(other => LooksFor(other, "mailto") || LooksFor(other, "tel") || other.Texts.Contains("#")))
        {
            return;
        }

        var site = index.SiteOf(test.At);
        if (!IsKnown("data"))
        {
            reporter.Report(RuleId, [(site, "this looks for javascript:, but nothing here looks for data:")]);
        }
        else if (!IsKnown("vbscript"))
        {
            var note = "nothing here looks for vbscript:, which only old browsers run";
            reporter.Report(RuleId, [(site, note)], isDoubtful: true);
        }

        bool IsKnown(string scheme) => tests.Any(other => LooksFor(other, scheme)) || Mentions(function, scheme);
    }

    private static bool LooksForJavaScript(StringTest test)
    {
        if (test.Pattern is { } pattern)
        {
            var needsColon = pattern.Matches("javascript") == false && pattern.Matches("text/javascript") == false;
            return needsColon && LooksFor(test, "javascript");
        }

        // Without its colon, the word is far more often the name of a language.
        var isOfScheme =
            test.Texts.Contains("vbscript") && test.Texts.Contains("file")
            || Purpose.WordsIn(test.Subject).Any(NamesScheme().IsMatch);
        return test.Texts.Contains("javascript:") || isOfScheme && test.Texts.Contains("javascript");
    }

    private static bool LooksFor(StringTest test, string scheme)
    {
        if (test.Pattern is not { } pattern)
        {
            return test.Texts.Any(text => IsOfScheme(text, scheme));
        }

        // A pattern that accepts any scheme is not looking for this one.
        return pattern.Matches($"{scheme}:text/html,a") == true && pattern.Matches("other:text/html,a") == false;
    }

    private static bool IsOfScheme(string text, string scheme) =>
        text == scheme || text.TrimStart('^').StartsWith($"{scheme}:", StringComparison.OrdinalIgnoreCase);

    /// <summary>The function may deal with a scheme in a way that is not recognised as a test.</summary>
    private static bool Mentions(Routine function, string scheme) =>
        function
            .Body.Subtree()
            .Any(term => CodeIndex.TextOf(term) is { } text && text != scheme && IsOfScheme(text, scheme));

    [GeneratedRegex("scheme|protocol|^:$", RegexOptions.IgnoreCase)]
    private static partial Regex NamesScheme();
}
