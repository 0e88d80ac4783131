namespace Keel.EndToEndTests.Audit;

public sealed class CacheTests : IDisposable
{
    private const string Web = "from flask import request\nimport flask, os\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    private string CacheFile => Directory.GetFiles(_world.PathOf("~/.cache/keel/runtime/audit")).Single();

    [Fact]
    public void A_rescan_sees_what_each_edit_does_to_files_that_did_not_change()
    {
        _world.Write("clean.py", "import shlex\ndef tidy(text):\n    return shlex.quote(text)\n");
        _world.Write("relay.py", "from clean import tidy\ndef relay(text):\n    return tidy(text)\n");
        _world.Write(
            "view.py",
            $"{Web}from relay import relay\ndef view():\n    os.system('ls ' + relay(request.args['a']))\n"
        );
        _world.Write("flags.py", "SAFE = True\n");
        _world.Write(
            "guarded.py",
            $"{Web}from flags import SAFE\ndef view():\n    if not SAFE:\n        eval(request.args['a'])\n"
        );
        _world.Write(
            "shapes.py",
            "class Base:\n    def draw(self, text):\n        return 1\nclass Other(Base):\n    pass\n"
        );
        _world.Write(
            "draws.py",
            $"{Web}from shapes import Base\ndef view(shape: Base):\n    shape.draw(request.args['a'])\n"
        );
        _world.Write("reads.py", $"{Web}def view():\n    open(flask.session['file'])\n");
        _world.Write("writes.py", $"{Web}def view():\n    pass\n");
        _world.Write("imports.py", $"{Web}import later\ndef view():\n    later.run(request.args['a'])\n");
        Rescan("");

        Edit("clean.py", "shlex.quote(text)", "text", "view.py");
        Edit("clean.py", "import shlex", "# Moved.\n\nimport shlex", "view.py");
        Edit("clean.py", "return text", "return int(text)", "");
        Edit("flags.py", "True", "False", "guarded.py");
        Edit("shapes.py", "    pass", "    def draw(self, text):\n        eval(text)", "guarded.py shapes.py");
        Edit(
            "writes.py",
            "pass",
            "flask.session['file'] = request.args['a']",
            "guarded.py reads.py shapes.py writes.py"
        );
        Edit("writes.py", "request.args['a']", "'fixed'", "guarded.py shapes.py");
        _world.Write("later.py", "def run(text):\n    eval(text)\n");
        Rescan("guarded.py later.py shapes.py");
        File.Delete(_world.PathOf("draws.py"));
        Rescan("guarded.py later.py");
    }

    [Fact]
    public void Stored_code_gives_the_same_flows_as_parsed_code_in_every_language()
    {
        _world.Shell($"cp -r '{Repository.PathOf("rules/libraries")}' code");
        _world.Audit();

        // A changed setting has every language solved again, from what is stored.
        _world.Write("new.properties", "colour=red\n");
        Assert.Equal(_world.Audit("--no-cache").ToJsonString(), _world.Audit().ToJsonString());
    }

    [Fact]
    public void It_is_private_is_left_alone_when_nothing_changed_and_never_outlives_a_rule_or_damage()
    {
        _world.Write("a.py", $"{AuditWorld.WeakPython}key = '{AuditWorld.Token}'\n");
        var first = _world.Audit().ToJsonString();
        var written = File.GetLastWriteTimeUtc(CacheFile);

        Assert.Equal(first, _world.Audit().ToJsonString());
        Assert.Equal(
            (written, "600\n"),
            (File.GetLastWriteTimeUtc(CacheFile), _world.Shell($"stat -c %a '{CacheFile}'"))
        );

        File.WriteAllBytes(CacheFile, File.ReadAllBytes(CacheFile)[..^20]);
        Assert.Equal(first, _world.Audit().ToJsonString());

        _world.Write(
            "../rules/own.yaml",
            "rules: [{id: own, title: T, cwe: 1, severity: low, message: M, fix: F, keywords: [digest], regex: digest}]"
        );
        Assert.Contains("own", _world.Audit("--rules", "../rules").Rows("findings", "rule"));
    }

    [Fact]
    public void An_edit_that_keeps_the_size_and_the_modification_time_is_seen()
    {
        _world.Write("a.py", "hashlib.abc(data)\n");
        _world.Shell("cp -p a.py ../before; sleep 0.3");
        Rescan("");

        _world.Shell("printf 'hashlib.md5(data)\\n' 1<>a.py; touch -r ../before a.py; sleep 0.3");
        Rescan("a.py");
    }

    private void Edit(string path, string old, string now, string flawed)
    {
        _world.Write(path, _world.Text(path).Replace(old, now));
        Rescan(flawed);
    }

    private void Rescan(string flawed)
    {
        var report = _world.Audit();
        Assert.Equal(flawed, string.Join(' ', report.Rows("findings", "path").Order()));
        Assert.Equal(_world.Audit("--no-cache").ToJsonString(), report.ToJsonString());
    }
}
