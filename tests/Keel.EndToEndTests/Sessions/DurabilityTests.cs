using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Sessions;

/// <summary>Covers that sessions and files survive kills, a full disk, damage and several instances at once.</summary>
public sealed class DurabilityTests : IDisposable
{
    /// <summary>The exit code of a process that SIGKILL ended.</summary>
    private const int Killed = 137;

    private static readonly string Filler = string.Concat(Enumerable.Repeat("a line that must stay whole\n", 20_000));

    private readonly World _world = new World().WithFakeModel(
        settings: """
        audit: {on_edit: off}
        permissions: {allow: [Edit, Bash]}
        """
    );

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Twenty_kills_at_random_moments_lose_no_finished_step_and_tear_no_file(int seed)
    {
        var random = new Random(seed);
        var stepCount = 0;
        var original = $"start\n{Filler}end\n";
        _world.Write("work.txt", original);
        _world.Ask("Begin", Say("Ready."));

        for (var kill = 0; kill < 20; kill++)
        {
            var isResuming = false;
            _world.Model.Improvise(request =>
            {
                if (AsksForReport(request) && Volatile.Read(ref isResuming))
                {
                    return Say("Reported.");
                }

                return WorkStep(Interlocked.Increment(ref stepCount));
            });

            WorkUntilKilled(random);
            var finished = _world.Model.Requests.MaxBy(request => request.Results.Count)!.Results;
            Volatile.Write(ref isResuming, true);
            var resumed = _world.Keel("-p", "Report", "-c").Exits(0);

            Assert.DoesNotContain("fork", resumed.Error);
            var restored = _world.Model.Requests.Last(AsksForReport).Results;
            Assert.Equal(finished, restored.Take(finished.Count));
            foreach (var file in Directory.GetFiles(_world.Project))
            {
                var withoutEdits = Regex.Replace(File.ReadAllText(file), @"step \d+\n", "");
                Assert.Equal(original, withoutEdits);
            }
        }

        _world.Keel("rewind", "1", "--files", "--yes").Exits(0);
        Assert.Equal(original, _world.Text("work.txt"));
    }

    [Fact]
    public void A_full_disk_is_named_and_loses_nothing_that_was_stored()
    {
        var longText = Filler[..30_000];
        _world.Model.Play(
            Say("First answer."),
            Edit("a.txt", "old", longText),
            Say("Could not."),
            Say(longText),
            Say("Back.")
        );
        var keel = $"{World.Binary} --state-dir ~/small/state -p";
        _world.Write(
            "~/script",
            $"""
            cd ~/small
            mkdir work
            cd work
            echo old >a.txt
            {keel} One
            cp -r ../state ~/roomy
            cat /dev/zero >../filler

            # The session has room, but the edited file has none.
            {World.Binary} --state-dir ~/roomy -p Edit
            ls -A
            cat a.txt

            # The session has no room.
            {keel} Two -c 2>~/error
            echo "exit $?"

            rm ../filler
            {keel} Three -c
            """
        );
        _world.Shell("mkdir ~/small");

        var output = _world.Shell("bwrap --dev-bind / / --size 1048576 --tmpfs ~/small bash ~/script </dev/null");

        Assert.Equal(
            """
            First answer.
            Could not.
            a.txt
            old
            exit 1
            Back.

            """,
            output
        );
        var edit = _world.Model.Requests.ElementAt(2).Results[0];
        Assert.Matches("a.txt was not written.*No space left", edit.Text);
        Assert.Matches("Cannot write to .*messages.jsonl: No space left", _world.Text("~/error"));
        Assert.Matches("One.*First answer.*Two.*Three", _world.Model.Last.Raw);
    }

    [Fact]
    public void Eight_instances_in_one_project_corrupt_nothing()
    {
        _world.Commit();
        _world.Write("shared.txt", "end\n");
        _world.Ask("Begin", Say("Ready."));
        _world.Model.Improvise(NextStepOfWorker);

        Running[] workers =
        [
            LaunchWorker("worker0", "-c"),
            LaunchWorker("worker1", "-c"),
            LaunchWorker("worker2", "-c"),
            LaunchWorker("worker3", "-c"),
            LaunchWorker("worker4", "-w", "tree4"),
            LaunchWorker("worker5", "-w", "tree5"),
            LaunchWorker("worker6"),
            LaunchWorker("worker7"),
        ];
        var runs = workers.Select(worker => worker.Finish(closeInput: false).Exits(0));
        var sessionIds = runs.Select(run => (string)run.Json()["session_id"]!).ToList();

        var addedLines = sessionIds.Distinct().SelectMany(LinesAddedByEdits).Distinct();
        Assert.Equal(addedLines.Append("end").Order(), File.ReadAllLines(_world.PathOf("shared.txt")).Order());

        var logs = Directory.GetFiles(_world.PathOf("~/.local/state/keel"), "*.jsonl", SearchOption.AllDirectories);
        var records = logs.SelectMany(File.ReadLines).Where(line => line is not "");
        Assert.All(records, record => Assert.NotNull(JsonNode.Parse(record)));

        Assert.Equal(8, Regex.Count(_world.Text("~/.config/keel/config.yaml"), "worker"));
        Assert.All(sessionIds, id => _world.Keel("rewind", "1", "--session", id).Exits(0));
    }

    [Fact]
    public void A_fork_that_another_instance_takes_first_is_made_again_but_not_for_ever()
    {
        var first = _world.Ask("Begin", Say("Ready."));
        _world.Model.Play(Say("Done."));

        var firstTwoTaken = ContinueWithLocksTaken("1..2").Exits(0);
        var allTaken = ContinueWithLocksTaken("1+").Exits(2);

        var fork = firstTwoTaken.Json()["session_id"];
        Assert.Equal(
            $"keel: warning: The session {first} is open in another Keel, so this goes on in a fork of it, {fork}.",
            firstTwoTaken.Error.Trim()
        );
        Assert.Matches("Begin.*Ready.*Go on", _world.Model.Last.Raw);
        Assert.Contains("Wait for that one to end", allTaken.Error);
    }

    [Fact]
    public void A_call_that_a_fork_cuts_off_is_not_exported_as_a_success()
    {
        var id = _world.Ask("Begin", Say("Ready."));

        _world.Calls(
            ["-c", "--permission-mode", "bypassPermissions"],
            Bash($"{World.Binary} sessions fork {id} >fork")
        );

        var callInOriginal = OnlyExportedCall(id);
        Assert.False((bool)callInOriginal["failed"]!);
        Assert.NotNull(callInOriginal["output"]);

        var callInFork = OnlyExportedCall(_world.Text("fork").Trim());
        Assert.True((bool)callInFork["failed"]!);
        Assert.Null(callInFork["output"]);
    }

    [Fact]
    public void A_resume_reads_nothing_before_the_last_compaction_and_loses_nothing_by_it()
    {
        const string AllowEdits = "permissions: {allow: [Edit]}";
        _world.WithFakeModel(provider: "models: {test-model: {limit: {context: 12000}}}", settings: AllowEdits);
        var stepCount = 0;
        _world.Model.Improvise(request =>
        {
            var asksForSummary = request.Tools.Count == 0;
            if (asksForSummary)
            {
                return Say("A summary.");
            }

            stepCount++;
            return StepThatFillsTheContext(stepCount);
        });
        _world.Keel("-p", "Work").Exits(0);
        var historyBefore = MessagesWithoutCacheMarkers(_world.Model.Last).SkipLast(1).ToList();
        var requestsBefore = _world.Model.Requests.Count;

        // Keel would report these records if it read them. The first line is the header.
        var lines = File.ReadAllLines(_world.SessionLog());
        Array.Fill(lines, "damaged", startIndex: 1, count: 19);
        File.WriteAllLines(_world.SessionLog(), lines);
        _world.Model.Play(Write("early.txt", "again"), Say("Done."), Say("Done."));
        _world.WithFakeModel(settings: AllowEdits);

        var resumed = _world.Keel("-p", "More", "-c").Exits(0);

        Assert.DoesNotContain("damaged", resumed.Error);
        var historyAfter = MessagesWithoutCacheMarkers(_world.Model.Requests.ElementAt(requestsBefore));
        Assert.Equal(historyBefore, historyAfter.Take(historyBefore.Count));
        Assert.Contains("Sloc", _world.Model.Last.Tools);
        _world.Model.Last.Results[^1].Succeeds("Replaced early.txt");
    }

    private static bool AsksForReport(Request request) =>
        request.UserTexts.FindLast(text => text is "Work" or "Report") == "Report";

    /// <summary>Every third step is a command. The others add a line to the large file.</summary>
    private static Step WorkStep(int number)
    {
        if (number % 3 == 0)
        {
            return Bash($"echo step {number}");
        }

        return Together(
            Call("Read", new { file_path = "work.txt", limit = 1 }),
            Edit("work.txt", "start\n", $"start\nstep {number}\n")
        );
    }

    /// <summary>A worker reads the common file, adds a line to it and changes the settings, five times over.</summary>
    private static Step NextStepOfWorker(Request request)
    {
        var name = request.UserTexts.FindLast(text => text.StartsWith("worker"));
        var callsMade = request.Results.Count;
        if (callsMade >= 15)
        {
            return Say("Done.");
        }

        return (callsMade % 3) switch
        {
            0 => Read("shared.txt"),
            1 => Edit("shared.txt", "end\n", $"{name} {callsMade}\nend\n"),
            _ => Bash($"{World.Binary} config set env.{name} {callsMade}"),
        };
    }

    /// <summary>The first step makes what a resume must remember. The long ones after it force compactions.</summary>
    private static Step StepThatFillsTheContext(int number)
    {
        var todo = new { content = "The early plan", status = "pending" };
        return number switch
        {
            1 => Together(
                Write("early.txt", "x"),
                Call("ToolSearch", new { query = "Sloc" }),
                Call("TodoWrite", new { todos = new[] { todo } })
            ),
            < 40 => Write($"{number}.txt", "y") with { Text = new string('z', 3000) },
            _ => Say("Done."),
        };
    }

    private static IEnumerable<string> MessagesWithoutCacheMarkers(Request request)
    {
        var messages = request.Body["messages"]!.AsArray();
        return messages.Select(message => Regex.Replace(message!.ToJsonString(), ""","cache_control":\{.*?\}""", ""));
    }

    /// <summary>Continues the session, and kills Keel a few requests and a few milliseconds later.</summary>
    private void WorkUntilKilled(Random random)
    {
        var requestsBeforeKill = _world.Model.Requests.Count + random.Next(4);
        var keel = _world.Launch("-p", "Work", "-c").CloseInput();
        Running.WaitUntil(() => _world.Model.Requests.Count >= requestsBeforeKill);
        Thread.Sleep(random.Next(45));
        keel.Signal("KILL");
        keel.Finish(closeInput: false).Exits(Killed);
    }

    private Running LaunchWorker(string name, params string[] flags) =>
        _world.Launch(["-p", name, "--output-format", "json", .. flags]).CloseInput();

    private IEnumerable<string> LinesAddedByEdits(string sessionId)
    {
        var export = _world.Keel("export", sessionId, "--json");
        Assert.Empty(export.Error);

        foreach (var message in export.Json()["messages"]!.AsArray())
        {
            var isSuccessfulEdit = (string?)message!["name"] == "Edit" && !(bool)message["failed"]!;
            if (isSuccessfulEdit)
            {
                var newText = (string)message["input"]!["new_string"]!;
                yield return newText.Split('\n')[0];
            }
        }
    }

    /// <summary>Continues the session while strace makes the given attempts to lock a file fail.</summary>
    private Finished ContinueWithLocksTaken(string attempts)
    {
        string[] injection = ["-f", "-o", "/dev/null", "-e", $"inject=flock:error=EAGAIN:when={attempts}"];
        string[] keel = [World.Binary, "-c", "-p", "Go on", "--output-format", "json"];
        return _world.Start("/usr/bin/strace", [.. injection, .. keel]).Finish();
    }

    private JsonNode OnlyExportedCall(string sessionId)
    {
        var export = _world.Keel("export", sessionId, "--json").Exits(0).Json();
        return export["messages"]!.AsArray().Single(message => (string?)message!["kind"] == "tool")!;
    }
}
