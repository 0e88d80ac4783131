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

/// <summary><c>keel rules list|show|test</c>.</summary>
internal sealed class RulesCommand
{
    private readonly ScanOptions _scan = new();
    private readonly Option<bool> _json = Switch.Json();
    private readonly Argument<string> _id = new("ID");
    private readonly Argument<string[]> _ids = new("ID") { Description = "Default: all." };

    public Command Build()
    {
        Command list = new("list", "One line for each rule.") { _scan.Packs, _scan.Rules, _json },
            show = new("show", "A rule with its samples.") { _id, _scan.Rules, _json },
            test = new("test", "Run rules on their samples.") { _ids, _scan.Packs, _scan.Rules, _json };
        list.SetAction(List);
        show.SetAction(Show);
        test.SetAction((parsed, cancel) => Task.FromResult(Test(parsed, cancel)));
        return new Command("rules", "The auditor's rules, and your own.") { list, show, test };
    }

    private static Rule Find(RuleBook book, string id) =>
        book.Find(id)
        ?? throw new UsageException(
            $"There is no rule '{id}'. Did you mean '{Spelling.Nearest(id, book.Rules.Select(rule => rule.Id))}'? 'keel rules list' shows all."
        );

    private static void Write(Utf8JsonWriter json, Rule rule)
    {
        Array.ForEach<(string Key, string Value)>(
            [
                ("id", rule.Id),
                ("title", rule.Title),
                ("pack", rule.Pack),
                ("cwe", rule.CweId),
                ("severity", rule.Severity.Name()),
                ("precision", rule.Precision),
                ("method", rule.Method),
                ("message", rule.Message),
                ("fix", rule.Fix),
            ],
            member => json.WriteString(member.Key, member.Value)
        );
        json.WriteBoolean("rewrite", rule.HasRewrite);
        json.StringArray("languages", rule.Languages);
        json.StringArray("files", rule.Files);
        json.StringArray("must_match", rule.MustMatch);
        json.StringArray("must_not_match", rule.MustNotMatch);
    }

    private List<Rule> InPacks(ParseResult parsed, RuleBook book) =>
        _scan.ChosenPacks(parsed) is var packs
            ? [.. book.Rules.Where(rule => packs is [] || packs.Contains(rule.Pack))]
            : [];

    private void List(ParseResult parsed)
    {
        var rules = InPacks(parsed, _scan.Book(parsed, "."));
        Output.Data(
            parsed.GetValue(_json)
                ? Output.Json(json => json.Objects("rules", rules, rule => Write(json, rule)))
                : Output.Table(
                    rules.ConvertAll(rule =>
                        (string[])[rule.Id, rule.Pack, rule.Severity.Name(), rule.CweId, rule.Title]
                    )
                )
        );
        Output.Status(
            $"{Summary.Count(rules.Count, "rule")} for {Summary.Count(rules.DistinctBy(rule => rule.Cwe).Count(), "CWE")}."
        );
    }

    private void Show(ParseResult parsed)
    {
        var rule = Find(_scan.Book(parsed, "."), parsed.GetValue(_id)!);
        Output.Data(
            parsed.GetValue(_json)
                ? Output.Json(json => Write(json, rule))
                : SafeText.ForTerminal(
                    $"""
                    {rule.Id}: {rule.Title}
                    {string.Join(
                        " · ",
                        [
                            rule.Pack,
                            rule.Severity.Name(),
                            rule.CweId,
                            $"{rule.Precision} precision",
                            rule.Method,
                            .. rule.Languages,
                            .. rule.Files,
                        ]
                    )}

                    {rule.Message}
                    Fix: {rule.Fix}{(rule.HasRewrite ? " --fix can do this." : "")}

                    Flags:
                    {Indented(rule.MustMatch)}

                    Spares:
                    {Indented(rule.MustNotMatch)}

                    """
                )
        );

        static string Indented(string[] samples) =>
            string.Join("\n\n", samples.Select(sample => $"    {sample.TrimEnd().Replace("\n", "\n    ")}"));
    }

    private int Test(ParseResult parsed, CancellationToken cancel)
    {
        var book = _scan.Book(parsed, ".");
        var samples = new RuleSamples(book);
        var results = (
            parsed.GetValue(_ids) is [_, ..] ids ? [.. ids.Select(id => Find(book, id))] : InPacks(parsed, book)
        ).ConvertAll(rule => (rule.Id, Faults: samples.Test(rule, cancel)));
        var failed = results.Count(result => result.Faults.Count > 0);
        Output.Data(parsed.GetValue(_json) ? Output.Json(json => json.Objects("rules", results, result =>
                    {
                        json.WriteString("id", result.Id);
                        json.StringArray("faults", result.Faults);
                    })) : SafeText.ForTerminal($"{string.Concat(results.SelectMany(result => result.Faults, (result, fault) => $"{result.Id}: {fault}\n"))}{results.Count - failed} passed, {failed} failed\n"));
        return failed == 0 ? ExitCode.Success : ExitCode.Failed;
    }
}
