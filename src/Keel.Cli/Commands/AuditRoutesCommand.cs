using System.CommandLine;
using Keel.Audit.Reports;
using Keel.Cli.Auditing;
using Keel.Cli.Options;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel audit routes [PATH]</c>, which prints the attack surface.</summary>
internal sealed class AuditRoutesCommand(GlobalOptions global)
{
    private const string Name = "routes";

    private readonly Argument<string?> _path = ScanOptions.PathArgument();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly ScanOptions _scan = new();

    /// <summary>
    /// Many projects have a folder called <c>routes</c>, and <c>keel audit routes</c> audits that folder. So where it
    /// exists, the word is read as a path, unless the arguments only make sense for this command.
    /// </summary>
    public static ParseResult Parse(string[] arguments, Func<string[], ParseResult> parse)
    {
        var parsed = parse(arguments);
        var isThisCommand = parsed.CommandResult.Command.Name == Name;
        if (!isThisCommand || !Path.Exists(Name))
        {
            return parsed;
        }

        var position = Array.IndexOf(arguments, Name, Math.Max(0, Array.IndexOf(arguments, "audit")));
        var asFolder =
            position < 0 ? null : parse([.. arguments[..position], $"./{Name}", .. arguments[(position + 1)..]]);
        if (asFolder is not { Errors.Count: 0 } || asFolder.Action != asFolder.CommandResult.Command.Action)
        {
            return parsed;
        }

        Output.Status($"Auditing the folder '{Name}'. To list this project's routes, run 'keel audit {Name} .'.");
        return asFolder;
    }

    public Command Build()
    {
        Command command = new(Name, "List the routes of a web application, with their guards, inputs and sinks.")
        {
            _path,
            _json,
            _scan.Rules,
            _scan.NoCache,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadWithAllWarnings(parsed, new Flags());
        var target = parsed.GetValue(_path) ?? ".";
        var options = _scan.Read(parsed, target, configuration);
        var surface = ScanOptions.Scan(_scan.Book(parsed, target), options, configuration, cancel).Surface;
        if (parsed.GetValue(_json))
        {
            Stdio.Output.Write(RoutesReport.RenderJson(surface).Span);
        }
        else
        {
            Output.Data(RoutesReport.RenderText(surface));
        }

        return Task.FromResult(ExitCode.Success);
    }
}
