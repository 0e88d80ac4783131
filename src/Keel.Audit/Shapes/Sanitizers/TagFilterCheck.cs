using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds a defence that knows a script element in its plainest form, and misses another that browsers accept.
/// </summary>
internal sealed class TagFilterCheck(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "incomplete-tag-filter";
    private const string Script = "<script>a</script>";
    private const string OtherElement = "<b>a</b>";
    private const string UpperCaseScript = "<SCRIPT>a</SCRIPT>";

    private static readonly string[] Variants =
    [
        UpperCaseScript,
        "<script id=b>a</script>",
        "<script>a</script >",
        "<script>\na</script>",
    ];

    public void Run(ReplacementChain chain)
    {
        if (chain.Steps.Find(step => IsAimedAtScripts(step.Pattern)) is { } step && !HasScript(chain.ApplyTo(Script)))
        {
            Check(step.Call.Term, step.Subject, index.SiteOf(step.Call.At), variant =>
                HasScript(chain.ApplyTo(variant))
            );
        }
    }

    public void Run(StringTest test)
    {
        var pattern = test.Pattern;
        if (test is { Kind: StringTestKind.Contains, Texts: ["<script" or "<script>"] })
        {
            var words = Purpose.WordsIn(test.Term);
            var ignoresCase = words.Any(word => word is "stripos" or "stristr" || word.EndsWith("IgnoreCase"));
            pattern = TextPattern.OfPlainText(test.Texts[0], ignoresCase);
        }

        if (pattern is not null && IsAimedAtScripts(pattern))
        {
            Check(test.Term, test.Subject, index.SiteOf(test.At), variant => pattern.Matches(variant) == false);
        }
    }

    private static bool HasScript(string html) => html.Contains("<script", StringComparison.OrdinalIgnoreCase);

    private static bool IsAimedAtScripts(TextPattern pattern) =>
        pattern.Source.Contains("script", StringComparison.Ordinal)
        && pattern.FirstMatch(Script) is ['<', 's', ..]
        && pattern.Matches(OtherElement) == false;

    private void Check(Term code, Term subject, Site site, Func<string, bool> getsThrough)
    {
        if (!Purpose.IsSanitizing(index, code, subject))
        {
            return;
        }

        var words = ReplacementChain.OriginsOf(index, subject).SelectMany(Purpose.WordsIn);
        var isLowerCase = words.Any(word =>
            word == "downcase" || word.Contains("lower", StringComparison.OrdinalIgnoreCase)
        );
        var variants = Variants.Where(variant => !isLowerCase || variant != UpperCaseScript);
        if (variants.FirstOrDefault(getsThrough) is { } bypass)
        {
            reporter.Report(RuleId, site, $"this misses {bypass.Replace("\n", @"\n")}");
        }
    }
}
