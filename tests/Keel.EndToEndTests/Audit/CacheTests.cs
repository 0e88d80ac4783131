namespace Keel.EndToEndTests.Audit;

/// <summary>The audit's cache: a rescan must always give the report that a scan without the cache gives.</summary>
public sealed class CacheTests : IDisposable
{
    private const string WebImports = """
        from flask import request
        import flask, os
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    private string CacheFile => Directory.GetFiles(_world.PathOf("~/.cache/keel/runtime/audit")).Single();

    [Fact]
    public void A_rescan_sees_what_each_edit_does_to_files_that_did_not_change()
    {
        _world.Write(
            "clean.py",
            """
            import shlex
            def tidy(text):
                return shlex.quote(text)

            """
        );
        _world.Write(
            "relay.py",
            """
            from clean import tidy
            def relay(text):
                return tidy(text)

            """
        );
        _world.Write(
            "view.py",
            $"""
            {WebImports}
            from relay import relay
            def view():
                os.system('ls ' + relay(request.args['a']))

            """
        );
        _world.Write("flags.py", "SAFE = True\n");
        _world.Write(
            "guarded.py",
            $"""
            {WebImports}
            from flags import SAFE
            def view():
                if not SAFE:
                    eval(request.args['a'])

            """
        );
        _world.Write(
            "shapes.py",
            """
            class Base:
                def draw(self, text):
                    return 1
            class Other(Base):
                pass

            """
        );
        _world.Write(
            "draws.py",
            $"""
            {WebImports}
            from shapes import Base
            def view(shape: Base):
                shape.draw(request.args['a'])

            """
        );
        _world.Write(
            "reads.py",
            $"""
            {WebImports}
            def view():
                open(flask.session['file'])

            """
        );
        _world.Write(
            "writes.py",
            $"""
            {WebImports}
            def view():
                pass

            """
        );
        _world.Write(
            "imports.py",
            $"""
            {WebImports}
            import later
            def view():
                later.run(request.args['a'])

            """
        );
        AssertRescanFlags();

        // A sanitizer two files away is removed, moved and replaced.
        ReplaceInFile("clean.py", "shlex.quote(text)", "text");
        AssertRescanFlags("view.py");
        ReplaceInFile(
            "clean.py",
            "import shlex",
            """
            # Moved.

            import shlex
            """
        );
        AssertRescanFlags("view.py");
        ReplaceInFile("clean.py", "return text", "return int(text)");
        AssertRescanFlags();

        // An imported constant brings a dead branch to life.
        ReplaceInFile("flags.py", "True", "False");
        AssertRescanFlags("guarded.py");

        // A subclass gains an override that is a sink.
        ReplaceInFile(
            "shapes.py",
            "    pass",
            """
                def draw(self, text):
                    eval(text)
            """
        );
        AssertRescanFlags("guarded.py", "shapes.py");

        // Input enters the session that another file reads, and leaves it again.
        ReplaceInFile("writes.py", "pass", "flask.session['file'] = request.args['a']");
        AssertRescanFlags("guarded.py", "reads.py", "shapes.py", "writes.py");
        ReplaceInFile("writes.py", "request.args['a']", "'fixed'");
        AssertRescanFlags("guarded.py", "shapes.py");

        // A module that was imported but missing appears.
        _world.Write(
            "later.py",
            """
            def run(text):
                eval(text)

            """
        );
        AssertRescanFlags("guarded.py", "later.py", "shapes.py");

        // The only caller of a sink is deleted.
        File.Delete(_world.PathOf("draws.py"));
        AssertRescanFlags("guarded.py", "later.py");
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
        var firstReport = _world.Audit().ToJsonString();
        var firstWritten = File.GetLastWriteTimeUtc(CacheFile);

        Assert.Equal(firstReport, _world.Audit().ToJsonString());
        Assert.Equal(firstWritten, File.GetLastWriteTimeUtc(CacheFile));
        Assert.Equal("600\n", _world.Shell($"stat -c %a '{CacheFile}'"));

        var truncatedCache = File.ReadAllBytes(CacheFile)[..^20];
        File.WriteAllBytes(CacheFile, truncatedCache);

        Assert.Equal(firstReport, _world.Audit().ToJsonString());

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
        AssertRescanFlags();

        _world.Shell("printf 'hashlib.md5(data)\\n' 1<>a.py; touch -r ../before a.py; sleep 0.3");
        AssertRescanFlags("a.py");
    }

    private void ReplaceInFile(string path, string oldText, string newText) =>
        _world.Write(path, _world.Text(path).Replace(oldText, newText));

    /// <summary>Scans with the cache and without it. Both must give one report, with findings in these files.</summary>
    private void AssertRescanFlags(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, cached.Rows("findings", "path").Order());
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
