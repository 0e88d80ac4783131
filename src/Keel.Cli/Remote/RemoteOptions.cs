using System.CommandLine;
using Keel.Audit.Fixes;
using Keel.Audit.Reports;
using Keel.Cli.Options;
using Keel.Cli.Wiring;
using Keel.Models;
using Keel.Platform.Files;
using Keel.Remote;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Remote;

/// <summary>The flags that all remote surfaces take, and the host that they describe.</summary>
/// <param name="answerSeconds">The default.</param>
internal sealed class RemoteOptions(GlobalOptions global, int answerSeconds)
{
    private const int MaxAnswerSeconds = 7 * 86_400;

    private readonly Option<string> _model = Switch.Model();
    private readonly Option<string> _patience = new("--answer-timeout")
    {
        Description = $"Refuse a request that nobody has answered by then. Default: {answerSeconds}.",
        HelpName = "SECONDS",
    };
    private readonly PermissionOptions _permissions = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_model);
        _permissions.AddTo(command);
        command.Options.Add(_patience);
    }

    /// <param name="ceiling">For a server: the highest mode, unless the flag names another.</param>
    public RemoteHost Read(ParseResult parsed, PermissionMode? ceiling = null)
    {
        var flags = _permissions.Read(parsed) with { Model = parsed.GetValue(_model) };
        var named = flags.PermissionMode is { } name
            ? PermissionModes.Read(
                new Platform.Documents.DataScalar(new Platform.Documents.Origin("--permission-mode"), name)
            )
            : ceiling;
        return new RemoteHost(
            ceiling is null ? flags : flags with { ModeCeiling = named!.Value },
            (wanted, folder, warn) => global.Read(parsed, wanted, folder, warn),
            (configuration, stored, hasUser, warn) =>
                new AgentSetup(configuration, new Meter(), warn).Open(stored, hasUser),
            Output.Error
        )
        {
            Patience = TimeSpan.FromSeconds(Math.Min(parsed.Count(_patience) ?? answerSeconds, MaxAnswerSeconds)),
            Audit = Audit,
        };
    }

    private static AuditReport Audit(Configuration configuration, string path, CancellationToken cancel)
    {
        var result = ProjectAudit.Report(configuration, path, cancel);
        return new AuditReport(result.Root, JsonReport.Render(result), id =>
            result.Findings.FirstOrDefault(finding => finding.Id == id) is { } found
            && new AgentFix(result, [found]) is var fix
                ? new FixTask(
                    $"Fix: {found.Rule.Title}, {found.Place.Path}:{found.Place.Start.Line}",
                    fix.Prompt(Paths.Below(configuration.Workspace, result.Root) ?? result.Root),
                    stop => fix.Objection(found, ProjectAudit.Scan(configuration, path, stop))
                )
                : null
        );
    }
}
