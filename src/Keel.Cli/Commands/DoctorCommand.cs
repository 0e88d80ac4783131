using System.CommandLine;
using Keel.Agent.Context;
using Keel.Cli.Options;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Sandboxing;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Providers;
using Keel.Tools.Lsp;

namespace Keel.Cli.Commands;

/// <summary><c>keel doctor</c>: checks the set-up without calling a model.</summary>
internal sealed class DoctorCommand(GlobalOptions global)
{
    private readonly Option<bool> _json = Switch.Json();
    private readonly List<(string Name, string Status, string Detail)> _checks = [];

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
        Configuration? configuration = null;
        Check("configuration", () =>
        {
            configuration = global.Read(parsed, new Flags(), Environment.CurrentDirectory, Warn);
            _ = (
                new RuleSet(configuration, Warn),
                configuration.ReadHooks(Warn),
                configuration.Terminal,
                Skill.Load(configuration, Warn),
                AgentDefinition.Load(configuration, Warn)
            );
            return File.Exists(configuration.Paths.ConfigFile)
                ? configuration.Paths.ConfigFile
                : "no user file; the defaults apply";
        });
        if (configuration is not null)
        {
            await CheckAllAsync(configuration, cancel);
        }

        var isWell = _checks.TrueForAll(check => check.Status != "fail");
        Output.Data(
            !parsed.GetValue(_json)
                ? string.Concat(
                    _checks.Select(check =>
                        SafeText.ForTerminal(
                            $"{check.Status, -4}  {check.Name, -13}  {check.Detail.ReplaceLineEndings($"\n{"", 21}")}\n"
                        )
                    )
                )
                : Output.Json(json =>
                {
                    json.WriteBoolean("ok", isWell);
                    json.Objects("checks", _checks, check =>
                    {
                        json.WriteString("name", check.Name);
                        json.WriteString("status", check.Status);
                        json.WriteString("detail", check.Detail);
                    });
                })
        );
        return isWell ? ExitCode.Success : ExitCode.Failed;

        void Warn(string text) => _checks.Add(("configuration", "warn", text));
    }

    private async Task CheckAllAsync(Configuration configuration, CancellationToken cancel)
    {
        var (paths, variables) = (configuration.Paths, configuration.Variables);
        Advise("trust", configuration.Trust.Warning(), "no setting is held back");
        Check("model", () =>
            new ModelSelection(configuration) is var selection
                ? $"{string.Join(", ", selection.Routes(selection.Chosen))}; 'keel doctor models' tries it"
                : ""
        );
        Advise(
            "keys",
            PrivateFile.IsOpenToOthers(paths.AuthFile)
                ? $"Others can read your keys. Run: {PrivateFile.CommandToRestrict(paths.AuthFile)}"
                : null,
            "no key file is open to others"
        );
        Check("folders", () =>
            string.Join(", ", new[] { paths.SessionsDir, paths.CacheDir, paths.LogsDir }.Select(Writable))
        );
        Check(configuration.Shell == CommandShell.Bash ? "bash" : "powershell", () =>
            configuration.Shell.Find(variables)
            ?? throw new UsageException($"{configuration.Shell.Name} is missing, so no command can run. Install it.")
        );

        var git = variables.FindProgram("git") is { } program
            ? await Captured.RunAsync(
                new ProcessSpec([program, "--version"], "/", new Dictionary<string, string>()),
                TimeSpan.FromSeconds(10),
                cancel
            )
            : null;
        Advise(
            "git",
            git?.ExitCode == 0
                ? null
                : "git is missing or does not run, so changes cannot be compared with a commit. Install it.",
            System.Text.Encoding.UTF8.GetString(git?.Output ?? []).Trim()
        );
        Check("sandbox", () =>
        {
            var gate = new Gate(configuration, new RuleSet(configuration, _ => { }), paths.CacheDir);
            Advise(
                "sandbox",
                gate.CanSandbox ? null : $"None works, so commands ask even in the mode auto. {Sandbox.Remedy}",
                $"{Sandbox.Name} works"
            );
            gate.RemoveTemporaryFiles();
            new InstructionFiles(configuration, gate, text => Advise("instructions", text, "")).Load();
            return null;
        });
        try
        {
            await CheckServersAsync(configuration, cancel);
        }
        catch (UsageException error)
        {
            _checks.Add(("servers", "fail", error.Message));
        }
    }

    private async Task CheckServersAsync(Configuration configuration, CancellationToken cancel)
    {
        var states = await McpCommand.ProbeAsync(configuration, text => Advise("mcp", text, ""), null, cancel);
        _checks.AddRange(
            states
                .Select(state =>
                    state.Status == "connected"
                        ? ("mcp", "ok", $"{state.Name}: {state.Detail}")
                        : (
                            "mcp",
                            "fail",
                            $"{state.Name}: {state.Detail} Mend its entry, or run 'keel mcp remove {state.Name}'."
                        )
                )
                .DefaultIfEmpty(("mcp", "ok", "no server is set up"))
        );

        await using var servers = new LanguageServers(
            configuration,
            new ModelSelection(configuration).KeyVariables(),
            _ => { }
        );
        var tried = await servers.CheckAsync().ToListAsync(cancel);
        _checks.AddRange(
            tried
                .Select(server =>
                    server.Problem is null
                        ? ("lsp", "ok", server.Name)
                        : (
                            "lsp",
                            "fail",
                            $"{server.Name}: {server.Problem} Install it, or set lsp.{server.Name}.disabled."
                        )
                )
                .DefaultIfEmpty(
                    (
                        "lsp",
                        "ok",
                        configuration.Trust.IsTrusted
                            ? "no language server is on PATH"
                            : "none is configured, and those on PATH wait for 'keel trust'"
                    )
                )
        );
    }

    private static string Writable(string folder)
    {
        try
        {
            PrivateFolder.Create(folder);
            File.Create(Path.Join(folder, $".{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return folder;
        }
        catch (Exception error) when (error.IsFileError())
        {
            throw new UsageException(
                $"{folder} cannot be written. Mend its permissions, or choose another under 'paths'. {error.Message}"
            );
        }
    }

    private void Advise(string name, string? problem, string otherwise) =>
        _checks.Add((name, problem is null ? "ok" : "warn", problem ?? otherwise));

    private void Check(string name, Func<string?> check)
    {
        try
        {
            _checks.AddRange(check() is { } detail ? [(name, "ok", detail)] : []);
        }
        catch (UsageException error)
        {
            _checks.Add((name, "fail", error.Message));
        }
    }
}
