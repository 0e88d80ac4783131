using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Signatures;

/// <summary>
/// Finds an HMAC that is compared by an operator or a function which stops at the first difference. Comparing two
/// HMACs that were both computed here is safe, because the sender can then choose the bytes of neither.
/// </summary>
internal sealed partial class MacComparisons(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "mac-compared-in-variable-time";

    /// <summary>Each comparison costs two walks. A file with more than this is generated or bundled.</summary>
    private const int MaxComparisons = 2000;

    private readonly Ingredients _ingredients = new(index, call => Conversion().IsMatch(call.Name));

    public static bool MayApply(string text) => text.Contains("hmac", StringComparison.OrdinalIgnoreCase);

    public void Run()
    {
        var comparisons = index.Terms.Where(term => ComparedBy(term).Length == 2);
        foreach (var comparison in comparisons.Take(MaxComparisons))
        {
            Check(comparison);
        }
    }

    private static bool ComputesMac(Invocation call)
    {
        var isMethodOfMacClass = MacClass().IsMatch(call.ReceiverName) && MacMethod().IsMatch(call.Name);
        return isMethodOfMacClass || MacFunction().IsMatch(call.Name);
    }

    private void Check(Term comparison)
    {
        var operands = ComparedBy(comparison);
        if (operands.Any(operand => CodeIndex.Resolve(operand).Node is Literal))
        {
            return;
        }

        var macs = operands.Select(MacIn).OfType<Invocation>().ToArray();
        if (macs is not [var mac])
        {
            return;
        }

        reporter.Report(
            RuleId,
            [
                (index.SiteOf(mac.Term), "an HMAC is computed"),
                (index.SiteOf(comparison), "is compared up to the first difference"),
            ]
        );
    }

    /// <summary>Empty if the term is no ordinary comparison.</summary>
    private Term[] ComparedBy(Term term)
    {
        if (term.Node is Binary { Operator: Operator.Equal })
        {
            return term.Children;
        }

        if (index.CallAt(term) is not { Targets.Count: 0 } call || !OrdinaryComparison().IsMatch(call.Name))
        {
            return [];
        }

        // Go's hmac.Equal takes constant time, unlike bytes.Equal.
        if (call is { ReceiverName: "hmac", Name: "Equal" })
        {
            return [];
        }

        var isStatic = call.Receiver is null || ComparingClass().IsMatch(call.ReceiverName);
        var operands = isStatic ? call.Arguments : call.Arguments.Prepend(call.Receiver!);
        return [.. operands.Take(2)];
    }

    private Invocation? MacIn(Term value) =>
        _ingredients.Of(value).Select(index.CallAt).OfType<Invocation>().FirstOrDefault(ComputesMac);

    [GeneratedRegex(@"^(createHmac|hash_hmac|HMAC|(HMAC|Hmac)(SHA|MD)\d+|HmacUtils)$")]
    private static partial Regex MacFunction();

    [GeneratedRegex(@"^(hmac|HMAC|Mac|HMAC(SHA|MD)\d+)$")]
    private static partial Regex MacClass();

    [GeneratedRegex("^(new|New|digest|hexdigest|base64digest|getInstance|HashData)$")]
    private static partial Regex MacMethod();

    /// <summary>The functions that finish an HMAC, or give it another form.</summary>
    [GeneratedRegex(
        "digest|hex|encode|decode|base64|format|printf|lower|upper|^(downcase|strip|trim|replace|from|str|string"
            + @"|toString|getBytes|GetString|update|doFinal|finalize|ComputeHash|Sum|\[\]byte)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Conversion();

    [GeneratedRegex(@"^(equals|equalsIgnoreCase|contentEquals|Equals?|EqualFold|SequenceEqual|eql\?|strcmp)$")]
    private static partial Regex OrdinaryComparison();

    [GeneratedRegex("^(Arrays|Objects|StringUtils|[sS]tring|strings|bytes|Enumerable)$")]
    private static partial Regex ComparingClass();
}
