using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds a function that tests a URL for the scheme <c>javascript:</c>, but not for the other schemes that run scripts.
/// </summary>
internal sealed partial class SchemeCheck(CodeIndex index, List<StringTest> allTests, ShapeReporter reporter)
{
    private const string RuleId = "incomplete-scheme-check";

    private readonly ILookup<Routine, StringTest> _testsByFunction = allTests.ToLookup(test =>
        FunctionAround(test.Term)
    );

    public void Run()
    {
        foreach (var tests in _testsByFunction)
        {
            Check(tests.Key, tests);
        }
    }

    /// <summary>A callback counts as a part of the function that it is written in.</summary>
    private static Routine FunctionAround(Term term) => term.Routine.Ancestry().First(routine => !routine.IsCallback);

    /// <summary>The other schemes may be left to a helper, or to the caller.</summary>
    private IEnumerable<Routine> WithNeighbours(Routine function)
    {
        var helpers = index.Calls.Where(call => FunctionAround(call.Term) == function).SelectMany(call => call.Targets);
        return [function, .. helpers, .. function.Callers.Select(call => FunctionAround(call.Term))];
    }

    private bool Knows(Routine function, string scheme) =>
        _testsByFunction[function].Any(test => LooksFor(test, scheme)) || Mentions(function, scheme);

    private void Check(Routine function, IEnumerable<StringTest> tests)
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
            var doubt = test.Kind == StringTestKind.Contains ? "the text that is searched may be no URL" : null;
            reporter.Report(RuleId, site, "this looks for javascript:, but nothing here looks for data:", doubt);
        }
        else if (!IsKnown("vbscript"))
        {
            reporter.Report(RuleId, site, "nothing here looks for vbscript:", "only old browsers run that");
        }

        bool IsKnown(string scheme) => WithNeighbours(function).Any(near => Knows(near, scheme));
    }

    private static bool LooksForJavaScript(StringTest test)
    {
        if (test.Pattern is { } pattern)
        {
            var needsColon = pattern.Matches("javascript") == false && pattern.Matches("text/javascript") == false;
            return needsColon && pattern.Matches("javascript:a") == true && pattern.Matches("other:a") == false;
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
        var isMatched = pattern.Matches($"{scheme}:text/html,a") == true || pattern.Source.Contains($"{scheme}:");
        return isMatched && pattern.Matches("other:text/html,a") == false;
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
