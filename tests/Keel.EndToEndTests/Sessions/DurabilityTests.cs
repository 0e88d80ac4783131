using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Sessions;

public sealed class DurabilityTests : IDisposable
{
    private static readonly string Filler = string.Concat(Enumerable.Repeat("a line that must stay whole\n", 20_000));

    private readonly World _world = new World().Using(
        settings: "audit: {on_edit: off}\npermissions: {allow: [Edit, Bash]}"
    );

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Twenty_kills_at_random_moments_lose_no_finished_step_and_tear_no_file(int seed)
    {
        var (random, steps) = (new Random(seed), 0);
        _world.Write("work.txt", $"start\n{Filler}end\n");
        _world.Ask("Begin", Say("Ready."));
        for (var kill = 0; kill < 20; kill++)
        {
            var (until, isResuming) = (_world.Model.Requests.Count + random.Next(4), false);
            _world.Model.Improvise(request =>
                request.UserTexts.FindLast(text => text is "Work" or "Report") == "Report"
                && Volatile.Read(ref isResuming)
                    ? Say("Reported.")
                : Interlocked.Increment(ref steps) is var step && step % 3 == 0 ? Bash($"echo step {step}")
                : Together(
                    Call("Read", new { file_path = "work.txt", limit = 1 }),
                    Edit("work.txt", "start\n", $"start\nstep {step}\n")
                )
            );
            var keel = _world.Launch("-p", "Work", "-c").CloseInput();
            Running.WaitUntil(() => _world.Model.Requests.Count >= until);
            Thread.Sleep(random.Next(45));
            keel.Signal("KILL");
            Assert.Equal(137, keel.Finish(closeInput: false).ExitCode);
            var finished = _world.Model.Requests.MaxBy(request => request.Results.Count)!.Results;

            Volatile.Write(ref isResuming, true);
            Assert.DoesNotContain("fork", _world.Keel("-p", "Report", "-c").Exits(0).Error);

            Assert.Equal(
                finished,
                _world
                    .Model.Requests.Last(request =>
                        request.UserTexts.FindLast(text => text is "Work" or "Report") == "Report"
                    )
                    .Results.Take(finished.Count)
            );
            Assert.All(Directory.GetFiles(_world.Project), file =>
                Assert.Equal($"start\n{Filler}end\n", Regex.Replace(File.ReadAllText(file), @"step \d+\n", ""))
            );
        }

        _world.Keel("rewind", "1", "--files", "--yes").Exits(0);
        Assert.Equal($"start\n{Filler}end\n", _world.Text("work.txt"));
    }

    [Fact]
    public void A_full_disk_is_named_and_loses_nothing_that_was_stored()
    {
        _world.Model.Play(
            Say("First answer."),
            Edit("a.txt", "old", Filler[..30_000]),
            Say("Could not."),
            Say(Filler[..30_000]),
            Say("Back.")
        );
        var keel = $"{World.Binary} --state-dir ~/small/state -p";
        _world.Write(
            "~/script",
            $"""
            cd ~/small; mkdir work; cd work; echo old >a.txt
            {keel} One; cp -r ../state ~/roomy; cat /dev/zero >../filler
            {World.Binary} --state-dir ~/roomy -p Edit; ls -A; cat a.txt
            {keel} Two -c 2>~/error; echo "exit $?"
            rm ../filler; {keel} Three -c
            """
        );

        var output = _world.Shell(
            "mkdir ~/small; bwrap --dev-bind / / --size 1048576 --tmpfs ~/small bash ~/script </dev/null"
        );

        Assert.Equal("First answer.\nCould not.\na.txt\nold\nexit 1\nBack.\n", output);
        Assert.Matches("a.txt was not written.*No space left", _world.Model.Requests.ElementAt(2).Results[0].Text);
        Assert.Matches("Cannot write to .*messages.jsonl: No space left", _world.Text("~/error"));
        Assert.Matches("One.*First answer.*Two.*Three", _world.Model.Last.Raw);
    }

    [Fact]
    public void Eight_instances_in_one_project_corrupt_nothing()
    {
        _world.Commit();
        _world.Write("shared.txt", "end\n");
        _world.Ask("Begin", Say("Ready."));
        _world.Model.Improvise(request =>
            request.UserTexts.FindLast(text => text.StartsWith("worker")) is var name && request.Results.Count >= 15
                ? Say("Done.")
                : (request.Results.Count % 3) switch
                {
                    0 => Read("shared.txt"),
                    1 => Edit("shared.txt", "end\n", $"{name} {request.Results.Count}\nend\n"),
                    _ => Bash($"{World.Binary} config set env.{name} {request.Results.Count}"),
                }
        );

        var runs = Enumerable
            .Range(0, 8)
            .Select(n =>
                _world
                    .Launch([
                        "-p",
                        $"worker{n}",
                        "--output-format",
                        "json",
                        .. n < 4 ? ["-c"]
                        : n < 6 ? (string[])["-w", $"tree{n}"]
                        : [],
                    ])
                    .CloseInput()
            )
            .ToList();
        var ids = runs.ConvertAll(run => (string)run.Finish(closeInput: false).Exits(0).Json()["session_id"]!);

        var edits = ids.Distinct()
            .SelectMany(id =>
                _world.Keel("export", id, "--json") is { Error: "" } export
                    ? export.Json()["messages"]!.AsArray()
                    : throw new InvalidDataException(id)
            )
            .Where(message => (string?)message!["name"] == "Edit" && !(bool)message["failed"]!)
            .Select(message => ((string)message!["input"]!["new_string"]!).Split('\n')[0])
            .Distinct();
        Assert.Equal(edits.Append("end").Order(), File.ReadAllLines(_world.PathOf("shared.txt")).Order());
        Assert.All(
            Directory
                .GetFiles(_world.PathOf("~/.local/state/keel"), "*.jsonl", SearchOption.AllDirectories)
                .SelectMany(File.ReadLines)
                .Where(line => line is not ""),
            line => Assert.NotNull(JsonNode.Parse(line))
        );
        Assert.Equal(8, Regex.Count(_world.Text("~/.config/keel/config.yaml"), "worker"));
        Assert.All(ids, id => _world.Keel("rewind", "1", "--session", id).Exits(0));
    }

    [Fact]
    public void A_fork_that_another_instance_takes_first_is_made_again_but_not_for_ever()
    {
        var first = _world.Ask("Begin", Say("Ready."));
        _world.Model.Play(Say("Done."));

        var run = ContinueWithLocksTaken("1..2").Exits(0);

        Assert.Equal(
            $"keel: warning: The session {first} is open in another Keel, so this goes on in a fork of it, {run.Json()["session_id"]}.",
            run.Error.Trim()
        );
        Assert.Matches("Begin.*Ready.*Go on", _world.Model.Last.Raw);
        Assert.Contains("Wait for that one to end", ContinueWithLocksTaken("1+").Exits(2).Error);

        Finished ContinueWithLocksTaken(string which) =>
            _world
                .Start(
                    "/usr/bin/strace",
                    [
                        "-f",
                        "-o",
                        "/dev/null",
                        "-e",
                        $"inject=flock:error=EAGAIN:when={which}",
                        World.Binary,
                        "-c",
                        "-p",
                        "Go on",
                        "--output-format",
                        "json",
                    ]
                )
                .Finish();
    }

    [Fact]
    public void A_call_that_a_fork_cuts_off_is_not_exported_as_a_success()
    {
        var id = _world.Ask("Begin", Say("Ready."));
        _world.Calls(
            ["-c", "--permission-mode", "bypassPermissions"],
            Bash($"{World.Binary} sessions fork {id} >fork")
        );

        Assert.Equal((false, true), Exported(id));
        Assert.Equal((true, false), Exported(_world.Text("fork").Trim()));

        (bool Failed, bool HasOutput) Exported(string session)
        {
            var call = _world.Keel("export", session, "--json").Exits(0).Json()["messages"]!
                .AsArray()
                .Single(message => (string?)message!["kind"] == "tool")!;
            return ((bool)call["failed"]!, call["output"] is not null);
        }
    }

    [Fact]
    public void A_resume_reads_nothing_before_the_last_compaction_and_loses_nothing_by_it()
    {
        _world.Using(
            provider: "models: {test-model: {limit: {context: 12000}}}",
            settings: "permissions: {allow: [Edit]}"
        );
        var step = 0;
        _world.Model.Improvise(request =>
            request.Tools.Count == 0
                ? Say("A summary.")
                : ++step switch
                {
                    1 => Together(
                        Write("early.txt", "x"),
                        Call("ToolSearch", new { query = "Sloc" }),
                        Call(
                            "TodoWrite",
                            new { todos = new[] { new { content = "The early plan", status = "pending" } } }
                        )
                    ),
                    < 40 => Write($"{step}.txt", "y") with { Text = new string('z', 3000) },
                    _ => Say("Done."),
                }
        );
        _world.Keel("-p", "Work").Exits(0);
        var (before, lines) = (_world.Model.Last, File.ReadAllLines(_world.SessionLog()));
        File.WriteAllLines(
            _world.SessionLog(),
            lines.Select((line, index) => index is > 0 and < 20 ? "damaged" : line)
        );

        _world.Model.Play(Write("early.txt", "again"), Say("Done."), Say("Done."));
        var count = _world.Model.Requests.Count;
        _world.Using(settings: "permissions: {allow: [Edit]}");
        Assert.DoesNotContain("damaged", _world.Keel("-p", "More", "-c").Exits(0).Error);

        Assert.Equal(
            before.Body["messages"]!.AsArray().SkipLast(1).Select(Unmarked),
            _world.Model.Requests.ElementAt(count).Body["messages"]!
                .AsArray()
                .Take(before.Body["messages"]!.AsArray().Count - 1)
                .Select(Unmarked)
        );
        Assert.Contains("Sloc", _world.Model.Last.Tools);
        _world.Model.Last.Results[^1].Succeeds("Replaced early.txt");

        static string Unmarked(JsonNode? message) =>
            Regex.Replace(message!.ToJsonString(), ""","cache_control":\{.*?\}""", "");
    }
}
