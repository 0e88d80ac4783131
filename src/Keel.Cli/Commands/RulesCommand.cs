using System.CommandLine;
using System.Text.Json;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel rules list|show|test</c>, which describe and try the auditor's rules.</summary>
internal sealed class RulesCommand
{
    private readonly ScanOptions _scan = new();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Argument<string> _id = new("ID");
    private readonly Argument<string[]> _ids = new("ID") { Description = "Default: all." };

    public Command Build()
    {
        Command list = new("list", "One line for each rule.") { _scan.Packs, _scan.Rules, _json };
        list.SetAction(List);

        Command show = new("show", "A rule with its samples.") { _id, _scan.Rules, _json };
        show.SetAction(Show);

        Command test = new("test", "Run rules on their samples.") { _ids, _scan.Packs, _scan.Rules, _json };
        test.SetAction((parsed, cancel) => Task.FromResult(Test(parsed, cancel)));

        return new Command("rules", "The auditor's rules, and your own.") { list, show, test };
    }

    private void List(ParseResult parsed)
    {
        var rules = RulesInChosenPacks(parsed, _scan.Book(parsed, "."));
        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("rules", rules, rule => WriteRule(json, rule)));
        }
        else
        {
            Output.Table(rules.ConvertAll(ToRow));
        }

        var cweCount = rules.DistinctBy(rule => rule.Cwe).Count();
        Output.Status($"{Summary.Count(rules.Count, "rule")} for {Summary.Count(cweCount, "CWE")}.");
    }

    private void Show(ParseResult parsed)
    {
        var rule = FindRule(_scan.Book(parsed, "."), parsed.GetRequiredValue(_id));
        if (parsed.GetValue(_json))
        {
            Output.Json(json => WriteRule(json, rule));
        }
        else
        {
            Output.Data(SafeText.ForTerminal(DescribeRule(rule)));
        }
    }

    private int Test(ParseResult parsed, CancellationToken cancel)
    {
        var book = _scan.Book(parsed, ".");
        var samples = new RuleSamples(book);
        var ids = parsed.GetValue(_ids) ?? [];
        var rules = ids.Length > 0 ? ids.Select(id => FindRule(book, id)).ToList() : RulesInChosenPacks(parsed, book);
        var results = rules.ConvertAll(rule => new TestResult(rule.Id, samples.Test(rule, cancel)));
        var failures = results.Count(result => result.Faults.Count > 0);

        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("rules", results, result => result.WriteMembers(json)));
        }
        else
        {
            PrintFaults(results);
            Output.Line($"{results.Count - failures} passed, {failures} failed");
        }

        return failures == 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private List<Rule> RulesInChosenPacks(ParseResult parsed, RuleBook book)
    {
        var packs = _scan.ChosenPacks(parsed);
        var wantsAllPacks = packs is [];
        return book.Rules.Where(rule => wantsAllPacks || packs.Contains(rule.Pack)).ToList();
    }

    private static Rule FindRule(RuleBook book, string id)
    {
        if (book.Find(id) is { } found)
        {
            return found;
        }

        var nearest = Spelling.Nearest(id, book.Rules.Select(rule => rule.Id));
        throw new UsageException($"There is no rule '{id}'. Did you mean '{nearest}'? 'keel rules list' shows all.");
    }

    private static void PrintFaults(List<TestResult> results)
    {
        foreach (var result in results)
        {
            foreach (var fault in result.Faults)
            {
                Output.Data(SafeText.ForTerminal($"{result.RuleId}: {fault}\n"));
            }
        }
    }

    private static string[] ToRow(Rule rule) => [rule.Id, rule.Pack, rule.Severity.Name(), rule.CweId, rule.Title];

    private static string DescribeRule(Rule rule)
    {
        string[] facts =
        [
            rule.Pack,
            rule.Severity.Name(),
            rule.CweId,
            $"{rule.Precision} precision",
            rule.Method,
            .. rule.Languages,
            .. rule.Files,
        ];
        var fix = rule.HasRewrite ? $"{rule.Fix} --fix can do this." : rule.Fix;
        return $"""
            {rule.Id}: {rule.Title}
            {string.Join(" · ", facts)}

            {rule.Message}
            Fix: {fix}

            Flags:
            {FormatSamples(rule.MustMatch)}

            Spares:
            {FormatSamples(rule.MustNotMatch)}

            """;
    }

    private static string FormatSamples(string[] samples) => string.Join("\n\n", samples.Select(Indent));

    private static string Indent(string sample)
    {
        var lines = sample.TrimEnd().Split('\n');
        return string.Join('\n', lines.Select(line => $"    {line}"));
    }

    private static void WriteRule(Utf8JsonWriter json, Rule rule)
    {
        json.WriteString("id", rule.Id);
        json.WriteString("title", rule.Title);
        json.WriteString("pack", rule.Pack);
        json.WriteString("cwe", rule.CweId);
        json.WriteString("severity", rule.Severity.Name());
        json.WriteString("precision", rule.Precision);
        json.WriteString("method", rule.Method);
        json.WriteString("message", rule.Message);
        json.WriteString("fix", rule.Fix);
        json.WriteBoolean("rewrite", rule.HasRewrite);
        json.StringArray("languages", rule.Languages);
        json.StringArray("files", rule.Files);
        json.StringArray("must_match", rule.MustMatch);
        json.StringArray("must_not_match", rule.MustNotMatch);
    }

    /// <param name="Faults">One message for each sample that the rule got wrong.</param>
    private sealed record TestResult(string RuleId, List<string> Faults)
    {
        public void WriteMembers(Utf8JsonWriter json)
        {
            json.WriteString("id", RuleId);
            json.StringArray("faults", Faults);
        }
    }
}
