using System.CommandLine;
using System.Text.Json;
using Keel.Cli.Diagnosing;
using Keel.Cli.Options;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary><c>keel doctor</c>, which checks the set-up without calling a model.</summary>
internal sealed class DoctorCommand(GlobalOptions global)
{
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command command = new("doctor", "Check the configuration and the programs that Keel works with.")
        {
            _json,
            new DoctorModelsCommand(global).Build(),
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        Configuration ReadConfiguration(Action<string> warn) =>
            global.ReadWithoutTrustWarning(parsed, new Flags(), Environment.CurrentDirectory, warn);

        var results = await new SetupChecks().RunAsync(ReadConfiguration, cancel);
        var isHealthy = results.TrueForAll(result => result.Status != CheckResult.Failure);

        if (parsed.GetValue(_json))
        {
            Output.Json(json =>
            {
                json.WriteBoolean("ok", isHealthy);
                json.Objects("checks", results, result => WriteResult(json, result));
            });
        }
        else
        {
            Output.Data(string.Concat(results.Select(FormatResult)));
        }

        return isHealthy ? ExitCode.Success : ExitCode.Failed;
    }

    private static void WriteResult(Utf8JsonWriter json, CheckResult result)
    {
        json.WriteString("name", result.Name);
        json.WriteString("status", result.Status);
        json.WriteString("detail", result.Detail);
    }

    /// <summary>
    /// Formats a result as three columns: status, name and detail. If the detail has several lines, they all stay in
    /// the last column.
    /// </summary>
    private static string FormatResult(CheckResult result)
    {
        var firstColumns = $"{result.Status, -4}  {result.Name, -13}  ";
        var indent = new string(' ', firstColumns.Length);
        var detail = result.Detail.ReplaceLineEndings($"\n{indent}");
        return SafeText.ForTerminal($"{firstColumns}{detail}\n");
    }
}
