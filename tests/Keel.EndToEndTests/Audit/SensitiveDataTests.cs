using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// The traces and ranks of sensitive data, and its flows across files. The samples of the library models cover each
/// language's sources and sinks.
/// </summary>
public sealed class SensitiveDataTests : IDisposable
{
    private const string Login = """
        from flask import request
        import trail

        def login():
            word = request.form["pw"]
            trail.record(word)

        """;

    private const string LoggingTrail = """
        import logging

        def record(text):
            logging.info("saw %s", text)

        """;

    private const string HashingTrail = """
        import logging, zlib

        def record(text):
            logging.info("saw %s", zlib.adler32(text))

        """;

    private const string Registration = """
        def register(request, cursor):
            cursor.execute("INSERT INTO users (password) VALUES (?)", [request.form["password"]])

        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_trace_starts_at_the_name_that_marked_the_data()
    {
        _world.Write("login.py", Login);
        _world.Write("trail.py", LoggingTrail);

        var finding = Assert.Single(_world.Audit()["findings"]!.AsArray())!;

        string[] steps =
        [
            "login.py a password from the request, judged by the name pw",
            "login.py assigned to word",
            "login.py passed to record",
            "trail.py received as text",
            "trail.py reaches logging.info",
        ];
        Assert.Equal(steps, finding.Rows("flow", "path note"));
    }

    [Fact]
    public void A_rescan_follows_a_change_to_the_helper()
    {
        _world.Write("login.py", Login);
        _world.Write("trail.py", HashingTrail);
        Assert.Empty(Rescan().Rows("findings", "rule"));

        _world.Write("trail.py", LoggingTrail);
        Assert.Equal(["secret-in-log"], Rescan().Rows("findings", "rule"));
    }

    [Fact]
    public void A_slow_hash_in_any_file_lowers_a_stored_password_also_in_a_rescan()
    {
        _world.Write("register.py", Registration);
        _world.Write("hooks.py", "import json\n");
        Assert.Equal(["password-stored-unhashed medium"], Rescan().Rows("findings", "rule severity"));

        _world.Write("hooks.py", "import bcrypt\n");
        Assert.Equal(["password-stored-unhashed low"], Rescan().Rows("findings", "rule severity"));
    }

    [Fact]
    public void A_password_in_a_broken_hash_is_one_finding()
    {
        _world.Write("digest.py", "import hashlib\ndef digest(password):\n    return hashlib.md5(password)\n");

        Assert.Equal(["password-with-fast-hash"], _world.Audit().Rows("findings", "rule"));
    }

    [Fact]
    public void A_rescan_sees_a_new_method_that_a_call_on_an_unknown_object_may_reach()
    {
        _world.Write("view.py", "def view(request, tool):\n    tool.launch(request.args['host'])\n");
        _world.Write("tools.py", "import os\nclass Ping:\n    pass\n");
        Assert.Empty(Rescan().Rows("findings", "rule"));

        _world.Write("tools.py", "import os\nclass Ping:\n    def launch(self, host):\n        os.system(host)\n");
        Assert.Equal(["command-injection medium"], Rescan().Rows("findings", "rule severity"));
    }

    [Fact]
    public void A_user_can_add_names_and_outlets()
    {
        _world.Write(
            ".keel/rules/analytics.yaml",
            """
            rules:
              - id: shop.secret-in-analytics
                title: Secret sent to analytics
                cwe: 201
                severity: medium
                message: The analytics service keeps it.
                fix: Leave it out.
                exposes: server-secret
                through: analytics
            models:
              - match: $named-field
                when:
                  given_name:
                    ends_with: card_number
                source: server-secret
              - match: analytics.track
                at: all
                sink: analytics
            """
        );
        _world.Write("pay.js", "analytics.track('paid', order.total);\nanalytics.track('paid', order.cardNumber);\n");

        Assert.Equal(["shop.secret-in-analytics 2"], _world.Audit().Rows("findings", "rule line"));
    }

    /// <summary>Audits with the cache, and checks that an audit without it agrees.</summary>
    private JsonNode Rescan()
    {
        var cached = _world.Audit();
        Assert.Equal(_world.Audit("--no-cache").ToJsonString(), cached.ToJsonString());
        return cached;
    }
}
