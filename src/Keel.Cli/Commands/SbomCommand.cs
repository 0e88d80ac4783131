using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Dependencies;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel sbom [PATH]</c>.</summary>
internal sealed class SbomCommand(GlobalOptions global)
{
    private readonly Argument<string?> _path = ScanOptions.PathArgument();
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "Write it here instead of to stdout.",
        HelpName = "FILE",
    };

    public Command Build()
    {
        Command command = new("sbom", "List the packages in lockfiles, as CycloneDX JSON.")
        {
            _path,
            _out,
            Switch.Of("--json", "It is always JSON."),
        };
        command.SetAction((parsed, cancel) => Task.FromResult(Run(parsed, cancel)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancel)
    {
        var (configuration, file) = (
            global.Load(parsed, new Flags()),
            ReportOptions.Destination(parsed.GetValue(_out))
        );
        var inventory = new Inventory(
            new AuditOptions(parsed.GetValue(_path) ?? ".", configuration.LegacyEncoding, configuration.UserIgnoreFile),
            cancel
        );
        if (file is null)
        {
            Output.Data(Sbom.Render(inventory));
        }
        else
        {
            AtomicFile.Write(
                file,
                System.Text.Encoding.UTF8.GetBytes(Sbom.Render(inventory)),
                configuration.Paths.BackupsDir
            );
        }

        inventory.Failures.ForEach(Output.Error);
        Output.Status(
            $"{Summary.Count(inventory.Count, "package")} in {Summary.Count(inventory.Files.Count, "lockfile")}."
        );
        return inventory.Failures.Count == 0 ? ExitCode.Success : ExitCode.Failed;
    }
}
