using System.Text.RegularExpressions;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes;
using Keel.Platform.Walking;

namespace Keel.Audit.Rules;

/// <summary>Tests a rule by running each of its samples through the whole auditor, as a file of its own.</summary>
public sealed partial class RuleSamples(RuleBook book)
{
    private readonly Auditor _auditor = new(book);

    /// <summary>Returns a description of each failure. The list is empty if the rule passes.</summary>
    public List<string> Test(Rule rule, CancellationToken cancel)
    {
        List<string> faults = [];
        if (rule.MustMatch.Length == 0)
        {
            faults.Add("it has no must_match sample");
        }

        if (rule.MustNotMatch.Length == 0)
        {
            faults.Add("it has no must_not_match sample");
        }

        foreach (var sample in rule.MustMatch)
        {
            if (FindFailingFile(rule, sample, mustMatch: true, cancel) is { } name)
            {
                faults.Add($"it misses, in {name}: {sample.Trim()}");
            }
        }

        foreach (var sample in rule.MustNotMatch)
        {
            if (FindFailingFile(rule, sample, mustMatch: false, cancel) is { } name)
            {
                faults.Add($"it flags, in {name}: {sample.Trim()}");
            }
        }

        return faults;
    }

    /// <summary>The first file name under which the sample gives the wrong result. Null if there is none.</summary>
    private string? FindFailingFile(Rule rule, string sample, bool mustMatch, CancellationToken cancel)
    {
        var code = Frame(rule, sample);
        var language = rule.Languages.FirstOrDefault();
        if (LanguageNamedBy(code) is { } named)
        {
            language = named;
            code = code[$"<<{named}>>".Length..].TrimStart();
        }

        foreach (var name in FileNamesFor(rule, language))
        {
            var file = new SourceFile(name, FillPlaceholders(code));
            var hits = _auditor.Hits(file, OpenParameters.None, cancel);
            hits.AddRange(HitsOfRoutes(file, cancel));
            var matches = hits.Exists(hit => hit.Rule.Id == rule.Id);
            if (matches != mustMatch)
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>
    /// The audit of one file does not compare routes, since their guards may be elsewhere. A sample is a whole
    /// application.
    /// </summary>
    private IEnumerable<Hit> HitsOfRoutes(SourceFile file, CancellationToken cancel)
    {
        if (file.Language is not { HasDataFlow: true } language)
        {
            return [];
        }

        using var syntax = file.Parse()!;
        var code = new UnitWriter().Write(FlowAnalysis.Lower(file, syntax)) ?? [];
        var record = new FileRecord(file.Path, Hash: "", Lines: 0, language.Name) { Code = code };
        var analysis = new ApplicationAnalysis(book, AuditLog.None);
        analysis.Run([record], earlier: [], cancel);
        return analysis.Hits;
    }

    /// <summary>
    /// Wraps a sample in the rule's <c>sample_frame</c>, if it has one. A sample that begins with a language tag, such
    /// as <c>&lt;&lt;python&gt;&gt;</c>, is already complete and is not wrapped.
    /// </summary>
    private static string Frame(Rule rule, string sample)
    {
        if (rule.SampleTemplate is null || LanguageNamedBy(sample) is not null)
        {
            return sample;
        }

        return rule.SampleTemplate.Replace("<<code>>", sample);
    }

    private static string? LanguageNamedBy(string sample) =>
        Array.Find(Language.Names, name => sample.StartsWith($"<<{name}>>"));

    /// <summary>
    /// The file names under which a sample is tested: one that matches the rule's first glob or, if the rule has no
    /// globs, one for each extension of the language.
    /// </summary>
    private static string[] FileNamesFor(Rule rule, string? language)
    {
        if (rule.Files.Length > 0)
        {
            var glob = Braces.Expand(rule.Files[0])[0];
            return [glob.Replace("**/", "").Replace('*', 'a')];
        }

        if (language is null)
        {
            return ["a.txt"];
        }

        return Array.ConvertAll(Language.ExtensionsOf(language), extension => $"a{extension}");
    }

    /// <summary>
    /// Rule files hold no text that looks like a real secret. They have placeholders such as
    /// <c>&lt;&lt;32:hex&gt;&gt;</c>, which are filled with random characters here. The seed is fixed, so that a test
    /// always has the same result.
    /// </summary>
    private static string FillPlaceholders(string sample)
    {
        var random = new Random(Seed: 1);
        return Placeholder().Replace(sample, placeholder => RandomText(random, placeholder));
    }

    private static string RandomText(Random random, Match placeholder)
    {
        var alphabet = placeholder.Groups["alphabet"].Value switch
        {
            "hex" => "0123456789abcdef",
            "upper" => "ABCDEFGHJKLMNPQRSTUVWYZ234567",
            _ => "ABCDEFGHJKLMNPQRSTUVWabcdefghijkmnopqrstuvw123456789",
        };
        return random.GetString(alphabet, int.Parse(placeholder.Groups["length"].Value));
    }

    /// <summary>Matches <c>&lt;&lt;LENGTH&gt;&gt;</c> or <c>&lt;&lt;LENGTH:ALPHABET&gt;&gt;</c>.</summary>
    [GeneratedRegex(@"<<(?<length>\d{1,4}):?(?<alphabet>\w*)>>")]
    private static partial Regex Placeholder();
}
