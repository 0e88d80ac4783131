using System.Text;
using Keel.Agent.Context;
using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Sandboxing;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Providers;
using Keel.Tools.Lsp;

namespace Keel.Cli.Diagnosing;

/// <summary>
/// The checks of <c>keel doctor</c>. Each does what a session would do, and records how that went. An error that would
/// stop a session becomes one failed check here, and the other checks still run.
/// </summary>
internal sealed class SetupChecks
{
    // Git only has to print its version.
    private static readonly TimeSpan GitTimeout = TimeSpan.FromSeconds(10);

    private readonly List<CheckResult> _results = [];

    /// <param name="readConfiguration">Reads the configuration, and takes a callback for its warnings.</param>
    public async Task<List<CheckResult>> RunAsync(
        Func<Action<string>, Configuration> readConfiguration,
        CancellationToken cancel
    )
    {
        var configuration = CheckConfiguration(readConfiguration);
        if (configuration is null)
        {
            return _results;
        }

        CheckTrust(configuration);
        CheckModel(configuration);
        CheckKeyFile(configuration.Paths);
        CheckFolders(configuration.Paths);
        CheckShell(configuration);
        await CheckGitAsync(configuration.Variables, cancel);
        CheckSandboxAndInstructions(configuration);
        await CheckServersAsync(configuration, cancel);
        return _results;
    }

    /// <returns>The configuration, even if a part of it is wrong. Null if it cannot be read at all.</returns>
    private Configuration? CheckConfiguration(Func<Action<string>, Configuration> readConfiguration)
    {
        void WarnOfSetting(string text) => Warn("configuration", text);

        Configuration? configuration = null;
        try
        {
            configuration = readConfiguration(WarnOfSetting);
            ReadLazyParts(configuration, WarnOfSetting);

            var userFile = configuration.Paths.ConfigFile;
            Pass("configuration", File.Exists(userFile) ? userFile : "no user file; the defaults apply");
        }
        catch (UsageException error)
        {
            Fail("configuration", error.Message);
        }

        return configuration;
    }

    /// <summary>
    /// Parses the parts of the configuration that are normally parsed on first use, so that their errors show now. The
    /// results are discarded.
    /// </summary>
    private static void ReadLazyParts(Configuration configuration, Action<string> warn)
    {
        _ = new RuleSet(configuration, warn);
        configuration.ReadHooks(warn);
        _ = configuration.Terminal;
        Skill.Load(configuration, warn);
        AgentDefinition.Load(configuration, warn);
    }

    private void CheckTrust(Configuration configuration)
    {
        if (configuration.Trust.Warning() is { } warning)
        {
            Warn("trust", warning);
        }
        else
        {
            Pass("trust", "no setting is held back");
        }
    }

    private void CheckModel(Configuration configuration)
    {
        try
        {
            var selection = new ModelSelection(configuration);
            var models = string.Join(", ", selection.Routes(selection.Chosen));
            Pass("model", $"{models}; 'keel doctor models' tries it");
        }
        catch (UsageException error)
        {
            Fail("model", error.Message);
        }
    }

    private void CheckKeyFile(KeelPaths paths)
    {
        if (PrivateFile.IsOpenToOthers(paths.AuthFile))
        {
            Warn("keys", $"Others can read your keys. Run: {PrivateFile.CommandToRestrict(paths.AuthFile)}");
        }
        else
        {
            Pass("keys", "no key file is open to others");
        }
    }

    private void CheckFolders(KeelPaths paths)
    {
        string[] folders = [paths.SessionsDir, paths.CacheDir, paths.LogsDir];
        foreach (var folder in folders)
        {
            try
            {
                PrivateFolder.Create(folder);
                var probeFile = Path.Join(folder, $".{Guid.NewGuid():N}");
                File.Create(probeFile, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception error) when (error.IsFileError())
            {
                var advice = "Mend its permissions, or choose another under 'paths'.";
                Fail("folders", $"{folder} cannot be written. {advice} {error.Message}");
                return;
            }
        }

        Pass("folders", string.Join(", ", folders));
    }

    private void CheckShell(Configuration configuration)
    {
        var shell = configuration.Shell;
        var name = shell == CommandShell.Bash ? "bash" : "powershell";
        try
        {
            if (shell.Find(configuration.Variables) is { } program)
            {
                Pass(name, program);
            }
            else
            {
                Fail(name, $"{shell.Name} is missing, so no command can run. Install it.");
            }
        }
        catch (UsageException error)
        {
            Fail(name, error.Message);
        }
    }

    private async Task CheckGitAsync(Variables variables, CancellationToken cancel)
    {
        if (variables.FindProgram("git") is { } git)
        {
            var emptyEnvironment = new Dictionary<string, string>();
            var process = new ProcessSpec([git, "--version"], "/", emptyEnvironment);
            var run = await CapturedOutput.RunAsync(process, GitTimeout, cancel);
            if (run.ExitCode == 0)
            {
                Pass("git", Encoding.UTF8.GetString(run.Output).Trim());
                return;
            }
        }

        Warn("git", "git is missing or does not run, so changes cannot be compared with a commit. Install it.");
    }

    /// <summary>
    /// These two checks share a permission gate, which owns the sandbox and decides which files an instruction file may
    /// import.
    /// </summary>
    private void CheckSandboxAndInstructions(Configuration configuration)
    {
        try
        {
            // The rules' warnings have already been reported with the configuration.
            var rules = new RuleSet(configuration, _ => { });
            var gate = new Gate(configuration, rules, configuration.Paths.CacheDir);
            if (gate.CanSandbox)
            {
                Pass("sandbox", $"{Sandbox.Name} works");
            }
            else
            {
                Warn("sandbox", $"None works, so commands ask even in the mode auto. {Sandbox.Remedy}");
            }

            gate.RemoveTemporaryFiles();
            new InstructionFiles(configuration, gate, text => Warn("instructions", text)).Load();
        }
        catch (UsageException error)
        {
            Fail("sandbox", error.Message);
        }
    }

    private async Task CheckServersAsync(Configuration configuration, CancellationToken cancel)
    {
        try
        {
            await CheckMcpServersAsync(configuration, cancel);
            await CheckLanguageServersAsync(configuration, cancel);
        }
        catch (UsageException error)
        {
            Fail("servers", error.Message);
        }
    }

    private async Task CheckMcpServersAsync(Configuration configuration, CancellationToken cancel)
    {
        var servers = await McpProbe.RunAsync(configuration, text => Warn("mcp", text), signInTo: null, cancel);
        if (servers.Count == 0)
        {
            Pass("mcp", "no server is set up");
        }

        foreach (var server in servers)
        {
            var state = $"{server.Name}: {server.Detail}";
            if (server.IsConnected)
            {
                Pass("mcp", state);
            }
            else
            {
                Fail("mcp", $"{state} Mend its entry, or run 'keel mcp remove {server.Name}'.");
            }
        }
    }

    private async Task CheckLanguageServersAsync(Configuration configuration, CancellationToken cancel)
    {
        var keyVariables = new ModelSelection(configuration).KeyVariables();
        await using var servers = new LanguageServers(configuration, keyVariables, _ => { });
        var triedServers = await servers.CheckAsync().ToListAsync(cancel);
        if (triedServers.Count == 0)
        {
            var explanation = configuration.Trust.IsTrusted
                ? "no language server is on PATH"
                : "none is configured, and those on PATH wait for 'keel trust'";
            Pass("lsp", explanation);
        }

        foreach (var server in triedServers)
        {
            if (server.Problem is null)
            {
                Pass("lsp", server.Name);
            }
            else
            {
                Fail("lsp", $"{server.Name}: {server.Problem} Install it, or set lsp.{server.Name}.disabled.");
            }
        }
    }

    private void Pass(string name, string detail) => _results.Add(new CheckResult(name, CheckResult.Ok, detail));

    private void Warn(string name, string detail) => _results.Add(new CheckResult(name, CheckResult.Warning, detail));

    private void Fail(string name, string detail) => _results.Add(new CheckResult(name, CheckResult.Failure, detail));
}
