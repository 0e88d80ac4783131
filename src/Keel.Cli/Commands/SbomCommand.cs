using System.CommandLine;
using System.Text;
using Keel.Audit;
using Keel.Audit.Dependencies;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel sbom [PATH]</c>, which writes a software bill of materials from the lockfiles.</summary>
internal sealed class SbomCommand(GlobalOptions global)
{
    private readonly Argument<string?> _path = ScanOptions.PathArgument();
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "Write the list to this file instead of to stdout.",
        HelpName = "FILE",
    };

    public Command Build()
    {
        Command command = new("sbom", "List the packages in lockfiles, as CycloneDX JSON.")
        {
            _path,
            _out,
            CommonOptions.Switch("--json", "Has no effect, because the output is always JSON."),
        };
        command.SetAction((parsed, cancel) => Task.FromResult(Run(parsed, cancel)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var destination = ReportOptions.Destination(parsed.GetValue(_out));
        var target = parsed.GetValue(_path) ?? ".";
        var options = new AuditOptions(target, configuration.LegacyEncoding, configuration.UserIgnoreFile);
        var inventory = new Inventory(options, cancel);

        var bill = Sbom.Render(inventory);
        if (destination is null)
        {
            Output.Data(bill);
        }
        else
        {
            AtomicFile.Write(destination, Encoding.UTF8.GetBytes(bill), configuration.Paths.BackupsDir);
        }

        foreach (var failure in inventory.Failures)
        {
            Output.Error(failure);
        }

        var packages = Summary.Count(inventory.Count, "package");
        var lockfiles = Summary.Count(inventory.Files.Count, "lockfile");
        Output.Status($"{packages} in {lockfiles}.");
        return inventory.Failures.Count == 0 ? ExitCode.Success : ExitCode.Failed;
    }
}
