using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds a test that is meant to admit one site, but that a stranger's host passes too. The finding names such a host.
/// </summary>
internal sealed partial class HostCheck(CodeIndex index, StringDialect dialect, ShapeReporter reporter)
{
    private const string RuleId = "incomplete-host-check";
    private const string Stranger = "evil.test";

    /// <summary>The most used top-level domains that are not also the extensions of common files.</summary>
    public const string TopLevelDomains = "com|org|net|edu|gov|io|dev|app|co|ai|cloud|info|uk|de|fr|cn|jp|ru|eu";

    public void Run(StringTest test)
    {
        if (TestsForBareDomain(test))
        {
            var note = "unless the domain starts with a dot, any host that merely ends in it passes this test";
            reporter.Report(RuleId, index.SiteOf(test.At), note, doubt: "the domain is not known");
            return;
        }

        var bypass = test.Pattern is { } pattern
            ? BypassOf(pattern)
            : test.Texts.Select(text => BypassOf(test.Kind, text)).FirstOrDefault(found => found is not null);
        if (bypass is null || IsLeftToOriginRule(test))
        {
            return;
        }

        var subjects = ReplacementChain.OriginsOf(index, test.Subject).ToList();
        var isOfAddress = subjects.SelectMany(Purpose.WordsIn).Any(NamesAddress().IsMatch);
        if (isOfAddress && subjects.Exists(subject => Purpose.DecidesTrust(test.Term, subject)))
        {
            reporter.Report(RuleId, index.SiteOf(test.At), $"{bypass} passes this test too");
        }
    }

    /// <summary>
    /// Whether a host is tested for a suffix that is a variable, in a function that adds no dot to it.
    /// </summary>
    private static bool TestsForBareDomain(StringTest test)
    {
        if (test.UnknownOperand is not { } operand || !NamesHost().IsMatch(operand.Name))
        {
            return false;
        }

        var handlesDot = test.Term.Routine.Body.Subtree().Any(term => term.Text is "." or "*." or "@");
        var isOfHost = Purpose.WordsIn(test.Subject).Any(NamesHost().IsMatch);
        return isOfHost && !handlesDot && Purpose.DecidesTrust(test.Term, test.Subject);
    }

    [GeneratedRegex("(host(name)?|domain|netloc|origin)$", RegexOptions.IgnoreCase)]
    private static partial Regex NamesHost();

    private static string? BypassOf(StringTestKind kind, string text)
    {
        var address = Address().Match(text);
        if (!address.Success)
        {
            return null;
        }

        var hasScheme = address.Groups["scheme"].Success;
        var isOpenAtEnd = !address.Groups["end"].Success;
        var isOpenAtStart = !hasScheme && !address.Groups["start"].Success;
        return kind switch
        {
            StringTestKind.Contains or StringTestKind.StartsWith when isOpenAtEnd => $"{text}.{Stranger}",
            StringTestKind.Contains => $"https://{Stranger}/?{text}",
            StringTestKind.EndsWith when isOpenAtStart => $"evil{text}",
            _ => null,
        };
    }

    /// <summary>Takes an address that the pattern accepts, and tries the usual ways to make it a stranger's.</summary>
    private static string? BypassOf(TextPattern pattern)
    {
        var sample = pattern.Sample();
        var domain = RegisteredDomain().Match(sample);
        if (!domain.Success || pattern.Matches(sample) != true)
        {
            return null;
        }

        var before = sample[..domain.Index];
        var hasScheme = before.Contains("//", StringComparison.Ordinal);
        string[] candidates =
        [
            $"{before.TrimEnd('.')}x{sample[domain.Index..]}",
            sample.Insert(domain.Index + domain.Length, $".{Stranger}"),
            hasScheme ? $"https://{Stranger}/?{sample}" : $"evil{domain.Value}",
        ];
        return Array.Find(candidates, candidate => pattern.Matches(candidate) == true);
    }

    private bool IsLeftToOriginRule(StringTest test) =>
        dialect.HasOriginRule
        && test is { Subject.Name: "origin", Kind: StringTestKind.Contains or StringTestKind.StartsWith }
        && index.CallAt(test.Term)?[0]?.Text is not (null or [.., '/'] or ['.', ..]);

    [GeneratedRegex($@"^(?<scheme>https?://)?(?<start>[.@])?([a-z0-9-]+\.)+({TopLevelDomains})(?<end>:\d*/?|/)?$")]
    private static partial Regex Address();

    /// <summary>The name that its owner has registered, such as <c>example.com</c> or <c>example.co.uk</c>.</summary>
    [GeneratedRegex($@"[a-z0-9-]{{2,}}\.(com?\.[a-z]{{2}}|{TopLevelDomains})(?![\w.-])")]
    private static partial Regex RegisteredDomain();

    [GeneratedRegex(
        "ur[il]|host|origin|referr?er|domain|href|link|netloc|redirect|next|mail|target",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamesAddress();
}
