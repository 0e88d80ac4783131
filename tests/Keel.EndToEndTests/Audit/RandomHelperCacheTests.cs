namespace Keel.EndToEndTests.Audit;

/// <summary>A predictable secret depends on the file of its helper, which may change while its own does not.</summary>
public sealed class RandomHelperCacheTests : IDisposable
{
    private const string WeakHelper = "exports.text = () => Math.random().toString(36);\n";
    private const string SoundHelper = "exports.text = () => crypto.randomUUID();\n";
    private const string Caller = "const ids = require('./ids');\nuser.resetCode = ids.text();\n";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_rescan_follows_a_helper_whichever_file_has_changed()
    {
        _world.Write("ids.js", SoundHelper);
        _world.Write("reset.js", Caller);
        AssertRescanFlags();

        _world.Write("ids.js", WeakHelper);
        AssertRescanFlags("reset.js");

        _world.Write("invite.js", Caller);
        AssertRescanFlags("invite.js", "reset.js");

        _world.Write("ids.js", SoundHelper);
        AssertRescanFlags();
    }

    private void AssertRescanFlags(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, cached.Rows("findings", "path").Order());
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
