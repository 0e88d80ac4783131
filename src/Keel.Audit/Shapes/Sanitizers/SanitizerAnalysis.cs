using System.Buffers;
using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds defences that are wrong on their face. It reads a file's replacements and tests of strings into a form that
/// is the same for all languages. Each check then tries them on attacks of its own, and reports one that gets through.
/// </summary>
internal static partial class SanitizerAnalysis
{
    private static readonly SearchValues<string> SignsOfReplacing = SearchValues.Create(
        ["replace", "Replace", "sub(", "sub!", "gsub", ").join("],
        StringComparison.Ordinal
    );

    /// <summary>The ways in which source code spells the texts that are removed.</summary>
    private static readonly string[] SignsOfRemoval =
        """../' ../" ../` \.\. ..\ \.{2 <!-- <iframe on\w on[a-z onload""".Split(' ');

    /// <summary>The ways in which source code spells an escape, or a character that needs one.</summary>
    private static readonly string[] SignsOfEscaping =
        """&amp; &lt; &gt; &quot; &apos; &# %2 %3 \\ '\" "''" '""' '<' "<" /</ "'" /'/ '"' /"/""".Split(' ');

    private static readonly SearchValues<string> SignsOfDanger = SearchValues.Create(
        [.. SignsOfRemoval, .. SignsOfEscaping],
        StringComparison.Ordinal
    );

    private static readonly SearchValues<string> SignsOfScripts = SearchValues.Create(
        ["javascript", "<script"],
        StringComparison.Ordinal
    );

    public static bool MayApply(string text)
    {
        var mayReplaceDanger = text.ContainsAny(SignsOfReplacing) && text.ContainsAny(SignsOfDanger);
        var mayCheckHost = EndOfHostName().IsMatch(text) || SuffixTestOfDomain().IsMatch(text);
        return mayReplaceDanger || mayCheckHost || text.ContainsAny(SignsOfScripts);
    }

    public static void Run(CodeIndex index, StringDialect dialect, ShapeReporter reporter)
    {
        var patterns = new PatternReader(index, dialect);
        var tags = new TagFilterCheck(index, reporter);

        var chains = ReplacementChain.FindAll(index, new ReplacementReader(index, dialect, patterns));
        var removals = new RemovalCheck(index, dialect, reporter);
        var escaping = new EscapingCheck(index, chains, reporter);
        foreach (var chain in chains)
        {
            escaping.Run(chain);
            if (!removals.Run(chain))
            {
                tags.Run(chain);
            }
        }

        var testReader = new StringTestReader(index, dialect, patterns);
        var tests = index.Terms.Select(testReader.Read).OfType<StringTest>().ToList();
        tests.ForEach(tags.Run);
        tests.ForEach(new HostCheck(index, dialect, reporter).Run);
        new SchemeCheck(index, tests, reporter).Run();
    }

    [GeneratedRegex(@"(nds[Ww]ith|nd_with\?|nds_with|HasSuffix)\([^()]{0,60}([Dd]omain|[Hh]ost)")]
    private static partial Regex SuffixTestOfDomain();

    /// <summary>A host name that ends a string, or that is followed by more of a regular expression.</summary>
    [GeneratedRegex($@"\.({HostCheck.TopLevelDomains})(/?[""'`}}#~]|[$\\(]|/[.(,;)gi]|\)[$/\\])")]
    private static partial Regex EndOfHostName();
}
