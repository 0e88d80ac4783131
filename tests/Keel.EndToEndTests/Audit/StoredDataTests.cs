using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>Input that one file stores in a database, and that another reads back.</summary>
public sealed class StoredDataTests : IDisposable
{
    private const string Input = "request.form['text']";

    private const string Mapper = """
        <mapper namespace="Rooms">
          <select id="find">SELECT label FROM rooms WHERE wing = '${wing}'</select>
        </mapper>
        """;

    private const string MapperCaller = """
        interface Rooms { String find(String wing); }
        class Page {
            Rooms rooms;
            void show(HttpServletRequest request) { rooms.find(request.getParameter("wing")); }
        }
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_flow_into_a_migration_is_low()
    {
        WriteWriter(Input);
        WriteReader("os.system(row[0])");
        _world.Shell("mkdir migrations && mv read.py migrations");

        Assert.Equal("low", $"{SingleFinding()["severity"]}");
    }

    [Fact]
    public void The_trace_leads_from_the_request_through_the_write_and_the_read_to_the_sink()
    {
        WriteWriter(Input);
        WriteReader("os.system(row[0])");

        var finding = SingleFinding();

        string[] expected =
        [
            "write.py remote input from request.form",
            "write.py stored in jobs.task",
            "read.py read back from jobs.task",
            "read.py reaches os.system",
        ];
        Assert.Equal(expected, finding.Rows("flow", "path note"));
        Assert.Equal("critical", $"{finding["severity"]}");
    }

    [Fact]
    public void A_stored_address_is_ranked_low_and_the_finding_says_why()
    {
        WriteWriter(Input);
        WriteReader("requests.get(row[0])");

        var finding = SingleFinding();

        Assert.Equal("low", $"{finding["severity"]}");
        Assert.Contains("is often a setting", finding.Rows("flow", "note")[^1]);
    }

    [Fact]
    public void A_rescan_follows_a_change_to_either_the_writer_or_the_reader()
    {
        WriteWriter("'fixed'");
        WriteReader("os.system(row[0])");
        AssertRescanFlags();

        WriteWriter(Input);
        AssertRescanFlags("read.py");

        WriteReader("os.popen(row[0])");
        AssertRescanFlags("read.py");

        WriteWriter($"shlex.quote({Input})");
        AssertRescanFlags();
    }

    [Fact]
    public void A_rescan_follows_a_change_to_the_script_that_creates_the_table()
    {
        WriteWriter(Input);
        WriteReader("os.system(row[1])", columns: "*");
        _world.Write("schema.sql", "CREATE TABLE jobs (id INT, state TEXT, task TEXT);");
        AssertRescanFlags();

        _world.Write("schema.sql", "CREATE TABLE jobs (id INT, task TEXT, state TEXT);");
        AssertRescanFlags("read.py");
    }

    [Fact]
    public void A_rescan_follows_a_change_to_a_mapper()
    {
        _world.Write("Page.java", MapperCaller);
        _world.Write("Rooms.xml", Mapper);
        AssertRescanFlags("Rooms.xml");

        _world.Write("Rooms.xml", Mapper.Replace("'${wing}'", "#{wing}"));
        AssertRescanFlags();
    }

    [Fact]
    public void A_mapper_with_a_byte_order_mark_and_windows_line_ends_is_reported_on_the_right_line()
    {
        _world.Write("Page.java", MapperCaller);
        _world.Write("Rooms.xml", '\uFEFF' + Mapper.Replace("WHERE", "\n\nWHERE").ReplaceLineEndings("\r\n"));

        Assert.Equal(["Rooms.xml 4"], _world.Audit().Rows("findings", "path line"));
    }

    [Fact]
    public void A_user_can_model_a_store_of_their_own()
    {
        _world.Write(
            ".keel/rules/shelf.yaml",
            """
            version: 1
            language: python
            models:
              - match: shelves.open
                store: { action: open, api: shelf, table: 0 }
              - match: $store.shelf.put
                store: { action: create, fields: $keywords }
              - match: $store.shelf.newest
                store: read
            """
        );
        _world.Write(
            "app.py",
            $"""
            import os, shelves
            from flask import request
            shelves.open("jobs").put(task={Input}, state="new")
            os.system(shelves.open("jobs").newest().state)
            os.system(shelves.open("jobs").newest().task)
            """
        );

        var flows = _world.Audit().Rows("findings", "rule line").Where(row => row.StartsWith("command-injection"));

        Assert.Equal(["command-injection 5"], flows);
    }

    private void WriteWriter(string value) =>
        _world.Write(
            "write.py",
            $"""
            import shlex
            from flask import request

            def add(db):
                db.execute("INSERT INTO jobs (task) VALUES (?)", [{value}])
            """
        );

    private void WriteReader(string use, string columns = "task") =>
        _world.Write(
            "read.py",
            $"""
            import os, requests

            def _work(db):
                row = db.execute("SELECT {columns} FROM jobs").fetchone()
                {use}
            """
        );

    private JsonNode SingleFinding() => Assert.Single(FlowsIn(_world.Audit()));

    private static IEnumerable<JsonNode> FlowsIn(JsonNode report) =>
        report["findings"]!.AsArray().OfType<JsonNode>().Where(finding => finding["flow"]!.AsArray().Count > 0);

    private void AssertRescanFlags(params string[] flawedFiles)
    {
        var cached = _world.Audit();
        var uncached = _world.Audit("--no-cache");

        Assert.Equal(flawedFiles, FlowsIn(cached).Select(finding => $"{finding["path"]}"));
        Assert.Equal(uncached.ToJsonString(), cached.ToJsonString());
    }
}
