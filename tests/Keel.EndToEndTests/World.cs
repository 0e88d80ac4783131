using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Keel.EndToEndTests;

/// <summary>
/// What one end-to-end test runs in: a scratch home and project, the published binary, and a fake model for it to talk
/// to. Disposing of it fails the test if the fake refused any request.
/// </summary>
internal sealed class World : Scratch
{
    private const string UserConfigFile = "~/.config/keel/config.yaml";

    private static readonly Lazy<string> LoneBinary = new(CopyBinaryToEmptyFolder);

    private FakeModel? _model;

    /// <summary>The published binary, alone in a folder, which shows that it needs no file beside it.</summary>
    public static string Binary => LoneBinary.Value;

    public static TheoryData<string> Protocols => ["messages", "chat-completions", "responses", "generate-content"];

    public FakeModel Model => _model ??= new FakeModel();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Points the user's configuration at the fake model.</summary>
    /// <param name="provider">More keys for the provider's entry, as in a YAML flow map.</param>
    /// <param name="settings">More lines for the file.</param>
    public World WithFakeModel(string protocol = "messages", string provider = "", string settings = "")
    {
        var configuration = $$"""
            providers:
              fake: {type: {{protocol}}, api_url: '{{Model.Url}}', {{provider}}}
            model: fake/test-model
            retry_delay_ms: 1
            {{settings}}
            """;
        Write(UserConfigFile, configuration);
        Write("~/.config/keel/auth.yaml", $"fake: {FakeModel.Key}\n");
        return this;
    }

    public World WithKeelOnPath()
    {
        Environment["PATH"] += $":{Path.GetDirectoryName(Binary)}";
        return this;
    }

    /// <summary>Puts the PowerShell that <c>scripts/test</c> installs on the PATH, and keeps it offline.</summary>
    public World WithPowerShell()
    {
        Environment["PATH"] = $"{Repository.PathOf("artifacts/powershell")}:{Environment["PATH"]}";
        Environment["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());
        Environment["POWERSHELL_TELEMETRY_OPTOUT"] = "1";
        Environment["POWERSHELL_UPDATECHECK"] = "Off";
        return this;
    }

    /// <summary>Commits all that is in the project, which becomes a repository if it is none.</summary>
    public void Commit()
    {
        Shell(
            """
            git init -q
            git add -A
            git -c user.name=Tester -c user.email=tester@example.com commit --allow-empty -qm 'A commit'
            """
        );
    }

    /// <summary>Starts Keel in the project, and does not wait for it.</summary>
    public Running Launch(params string[] arguments) => Start(Binary, arguments);

    /// <summary>Runs Keel in the project, to its end.</summary>
    public Finished Keel(params string[] arguments) => Launch(arguments).Finish();

    public Finished KeelIn(string folder, params string[] arguments) => Start(Binary, arguments, folder).Finish();

    /// <summary>Runs one turn in print mode, in which the model plays the steps.</summary>
    public Finished Turn(Step[] steps, params string[] flags)
    {
        if (!Has(UserConfigFile))
        {
            WithFakeModel();
        }

        Model.Play(steps);
        return Keel(["-p", "Do the task.", .. flags]);
    }

    /// <summary>Runs a turn of one reply, and returns the session's id.</summary>
    public string Ask(string prompt, Step reply, params string[] flags)
    {
        Model.Play(reply);
        var run = Keel(["-p", prompt, "--output-format", "json", .. flags]).Exits(0);
        return (string)run.Json()["session_id"]!;
    }

    /// <summary>Has the model make the calls one after another, and returns what it was told of each.</summary>
    public List<Result> Calls(string[] flags, params Step[] calls)
    {
        Turn([.. calls, Say("Done.")], flags).Exits(0);

        var callCount = calls.Sum(step => step.Calls.Length);
        return Model.Last.Results.TakeLast(callCount).ToList();
    }

    /// <summary>The same, with everything permitted.</summary>
    public List<Result> Calls(params Step[] calls) => Calls(["--permission-mode", "bypassPermissions"], calls);

    /// <summary>Has an installed copy of Keel run an audit and a turn.</summary>
    public void Smoke(string program)
    {
        var script = Repository.PathOf("packaging/smoke.py");
        Start("/usr/bin/python3", ["-B", script, PathOf(program)]).Finish().Exits(0);
    }

    /// <summary>The path of the only session's log, not counting those of subagents.</summary>
    public string SessionLog()
    {
        var sessions = PathOf("~/.local/state/keel/sessions");
        var logs = Directory.GetFiles(sessions, "messages.jsonl", SearchOption.AllDirectories);
        return logs.Single(log => !log.Contains("/agents/"));
    }

    public override void Dispose()
    {
        _model?.Dispose();
        base.Dispose();
        Assert.Empty(_model?.Rejections ?? []);
    }

    private static string CopyBinaryToEmptyFolder()
    {
        var published = Repository.PathOf("artifacts/keel");
        Assert.True(File.Exists(published), "Run scripts/publish first.");

        var folder = Directory.CreateTempSubdirectory("keel-binary-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);

        // Another process does the copying. If this one had the file open for writing, a child that another test forks
        // could inherit that handle, and Linux refuses to run a file that is open for writing.
        using var scratch = new Scratch();
        scratch.Start("/bin/cp", [published, folder.FullName]).Finish().Exits(0);
        return Path.Join(folder.FullName, "keel");
    }
}
