using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Keel.EndToEndTests;

/// <summary>A scratch machine with the published binary, copied alone to an empty folder, and a fake model to talk to.</summary>
internal sealed class World : Scratch
{
    private static readonly Lazy<string> Copy = new(() =>
    {
        var published = Repository.PathOf("artifacts/keel");
        Assert.True(File.Exists(published), "Run scripts/publish first.");
        var folder = Directory.CreateTempSubdirectory("keel-binary-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);

        // Copied by another process: a file that this one had open for writing could be inherited by a fork, and then not be run.
        using var scratch = new Scratch();
        scratch.Start("/bin/cp", [published, folder.FullName]).Finish().Exits(0);
        return Path.Join(folder.FullName, "keel");
    });

    private FakeModel? _model;

    public static string Binary => Copy.Value;

    public static TheoryData<string> Protocols => ["messages", "chat-completions", "responses", "generate-content"];

    public FakeModel Model => _model ??= new FakeModel();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Points the user's configuration at the fake.</summary>
    public World Using(string protocol = "messages", string provider = "", string settings = "")
    {
        Write(
            "~/.config/keel/config.yaml",
            $"providers:\n  fake: {{type: {protocol}, api_url: '{Model.Url}', {provider}}}\nmodel: fake/test-model\nretry_delay_ms: 1\n{settings}"
        );
        Write("~/.config/keel/auth.yaml", $"fake: {FakeModel.Key}\n");
        return this;
    }

    public World WithKeelOnPath()
    {
        Environment["PATH"] += $":{Path.GetDirectoryName(Binary)}";
        return this;
    }

    /// <summary>Puts the PowerShell that <c>scripts/test</c> installs on the PATH, and keeps it off the network.</summary>
    public World WithPowerShell()
    {
        Environment["PATH"] = $"{Repository.PathOf("artifacts/powershell")}:{Environment["PATH"]}";
        Environment["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());
        (Environment["POWERSHELL_TELEMETRY_OPTOUT"], Environment["POWERSHELL_UPDATECHECK"]) = ("1", "Off");
        return this;
    }

    /// <summary>Commits all that is in the project, which becomes a repository if it is none.</summary>
    public void Commit() =>
        Shell(
            "git init -q; git add -A; git -c user.name=Tester -c user.email=tester@example.com commit --allow-empty -qm 'A commit'"
        );

    public Running Launch(params string[] arguments) => Start(Binary, arguments);

    public Finished Keel(params string[] arguments) => Launch(arguments).Finish();

    public Finished KeelIn(string folder, params string[] arguments) => Start(Binary, arguments, folder).Finish();

    /// <summary>Runs one turn in which the model plays the steps.</summary>
    public Finished Turn(Step[] steps, params string[] flags)
    {
        if (!Has("~/.config/keel/config.yaml"))
        {
            Using();
        }

        Model.Play(steps);
        return Keel(["-p", "Do the task.", .. flags]);
    }

    /// <summary>Runs a turn of one reply, and returns the session's id.</summary>
    public string Ask(string prompt, Step reply, params string[] flags)
    {
        Model.Play(reply);
        return (string)Keel(["-p", prompt, "--output-format", "json", .. flags]).Exits(0).Json()["session_id"]!;
    }

    /// <summary>Has the model make the calls one after another, and returns what it was told of each.</summary>
    public List<Result> Calls(string[] flags, params Step[] calls)
    {
        Turn([.. calls, Say("Done.")], flags).Exits(0);
        return [.. Model.Last.Results.TakeLast(calls.Sum(step => step.Calls.Length))];
    }

    /// <summary>The same, with everything permitted.</summary>
    public List<Result> Calls(params Step[] calls) => Calls(["--permission-mode", "bypassPermissions"], calls);

    /// <summary>Has an installed copy of Keel run an audit and a turn.</summary>
    public void Smoke(string program) =>
        Start("/usr/bin/python3", ["-B", Repository.PathOf("packaging/smoke.py"), PathOf(program)]).Finish().Exits(0);

    public string SessionLog() =>
        Directory
            .GetFiles(PathOf("~/.local/state/keel/sessions"), "messages.jsonl", SearchOption.AllDirectories)
            .Single(log => !log.Contains("/agents/"));

    public override void Dispose()
    {
        _model?.Dispose();
        base.Dispose();
        Assert.Empty(_model?.Rejections ?? []);
    }
}
