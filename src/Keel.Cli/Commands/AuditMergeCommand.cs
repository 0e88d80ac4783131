using System.CommandLine;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel audit merge FILE...</c>, which joins the reports that <c>--shard</c> wrote.</summary>
internal sealed class AuditMergeCommand(GlobalOptions global)
{
    public const string Name = "merge";

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The report of each shard.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly ReportOptions _report = new(isGate: false);

    public Command Build()
    {
        Command command = new(Name, "Join the reports of all shards into the report of the whole scan.") { _files };
        command.AddOptions(_report.All);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var delivery = _report.Read(parsed, configuration, ".", isShard: false);
        var merged = ShardReport.Merge(parsed.GetRequiredValue(_files));
        return delivery.Deliver(merged);
    }
}
