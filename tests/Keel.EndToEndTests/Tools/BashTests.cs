using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Tools;

/// <summary>Covers how a command is run: its environment, its output, and how its processes are ended.</summary>
public sealed class BashTests
{
    [Fact]
    public void A_command_has_empty_input_no_terminal_and_a_process_group_of_its_own()
    {
        using var world = new World().WithFakeModel();
        const string Command = """
            read x; echo read=$?
            (: </dev/tty) 2>/dev/null || echo no-tty
            set -- $(cat /proc/$$/stat); [ $5 = $$ ] && echo leader
            yes | head -1
            echo oops >&2
            exit 3
            """;
        world.Model.Play(Bash(Command), Say("OK."));

        // script gives Keel itself a controlling terminal.
        var keel = world.Start("script", ["-qec", $"{World.Binary} -p Hi --allowedTools Bash", "/dev/null"]);
        keel.Finish(closeInput: false).Exits(0);

        var result = world.Model.Last.Results.Single();
        Assert.True(result.IsError);
        Assert.Equal(
            """
            read=1
            no-tty
            leader
            y
            oops
            Exit code 3.
            """,
            result.Text
        );
    }

    [Fact]
    public void Children_can_get_model_keys_neither_from_their_environment_nor_from_Keels()
    {
        using var world = new World();
        const string Key = "secret-one-0123456789";
        world.Environment["ANTHROPIC_API_KEY"] = Key;
        world.Environment["COPY_OF_IT"] = Key;
        world.Environment["MISTRAL_API_KEY"] = "secret-two";
        world.Environment["ORDINARY"] = "kept";

        var bothEnvironments = world.Calls(Bash("env; tr '\\0' '\\n' < /proc/$PPID/environ")).Single().Text;

        Assert.Equal(2, Regex.Count(bothEnvironments, "ORDINARY=kept"));
        Assert.DoesNotContain("secret-", bothEnvironments);
    }

    [Theory]
    [InlineData("sleep 600 & echo $! > pid; sleep 600 | cat")]
    [InlineData("(sleep 600 & echo $! > pid); sleep 600")]
    [InlineData("trap '' TERM; sleep 600 & echo $! > pid; wait")]
    [InlineData("timeout 600 sleep 600 & echo $! > pid; wait")]
    public void A_timeout_ends_every_process_and_keeps_the_output_so_far(string command)
    {
        using var world = new World();
        bool? wasAliveAtNextStep = null;
        var hanging = Call("Bash", new { command = $"echo partial; {command}", timeout = "2000" });
        var nextStep = Bash("true") with { Before = () => wasAliveAtNextStep = IsChildAlive(world) };

        var timedOut = world.Calls(hanging, nextStep)[0];

        timedOut.Fails("partial\nTimed out after 2 s");
        Assert.False(wasAliveAtNextStep);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void An_interrupt_ends_the_command_answers_every_call_and_exits_with_130(string signal)
    {
        using var world = new World().WithFakeModel();
        var hanging = Bash("echo partial; sleep 600 & echo $! > next; mv next pid; wait");
        world.Model.Play(Together(hanging, Bash("touch second")));
        var keel = world.Start("env", ["--default-signal", World.Binary, "-p", "Hi", "--allowedTools", "Bash"]);
        keel.CloseInput();
        Running.WaitUntil(() => world.Has("pid"));

        keel.Signal(signal);

        keel.Finish(closeInput: false).Exits(130);
        Assert.False(IsChildAlive(world));
        Assert.False(world.Has("second"));

        world.Turn([Say("Back.")], "-c").Exits(0);
        var interrupted = world.Model.Last.Results[0];
        interrupted.Fails("partial\nInterrupted");
    }

    [Theory]
    [InlineData("sleep 600 & echo $! > pid; echo done")]
    [InlineData("sleep 600 >/dev/null 2>&1 & echo $! > pid; sleep 0.2; echo done")]
    public void A_background_child_does_not_hold_the_call_and_ends_with_the_session(string command)
    {
        using var world = new World();
        bool? wasAliveAtNextStep = null;
        var nextStep = Bash("true") with { Before = () => wasAliveAtNextStep = IsChildAlive(world) };

        var result = world.Calls(Bash(command), nextStep)[0];

        var pid = world.Text("pid").Trim();
        result.Succeeds($"done\n[Still running: sleep (pid {pid})");
        Assert.True(wasAliveAtNextStep);
        Assert.False(IsChildAlive(world));
    }

    [Fact]
    public void A_background_command_returns_at_once_and_its_output_can_be_read_without_a_rule()
    {
        using var world = new World();
        string OutputFile() => Regex.Match(world.Model.Last.Results[0].Text, @"/\S+\.log").Value;
        void LetTheCommandFinish()
        {
            world.Write("go", "");
            Running.WaitUntil(() => File.ReadAllText(OutputFile()).Contains("Exit code"));
        }

        var start = Call(
            "Bash",
            new { command = "while [ ! -e go ]; do sleep 0.05; done; echo ready; exit 4", run_in_background = true }
        );
        var answer = Say("Started.") with { Before = LetTheCommandFinish };

        world.Turn([start, answer], "--allowedTools", "Bash").Exits(0);
        var output = world.Calls(["-c"], Read(OutputFile())).Single();

        output.Succeeds(
            """
            1→ready
            2→
            3→[Exit code 4.]
            """
        );
    }

    [Fact]
    public void A_flood_keeps_its_head_and_tail_and_a_capped_file()
    {
        using var world = new World();

        var results = world.Calls(
            Call("Bash", new { command = "yes", run_in_background = true }),
            Bash("printf HEAD; head -c 150000000 /dev/zero | tr '\\0' x; printf TAIL"),
            Call("Bash", new { command = "yes", timeout = 1000 }),
            Bash("grep VmHWM /proc/$PPID/status")
        );

        var flood = results[1];
        const string Gap = @"\[149970008 of 150000008 bytes of output are left out here\. The first 8 MiB are in \S+\]";
        Assert.Matches($@"^HEADx+\n{Gap}\nx+TAIL$", flood.Text);
        Assert.All(results, result => Assert.InRange(result.Text.Length, 1, 31_000));

        var memoryStatus = results[3];
        var peakKibibytes = int.Parse(Regex.Match(memoryStatus.Text, @"\d+").Value);
        Assert.InRange(peakKibibytes, 1, 140_000);

        var outputFiles = Directory.GetFiles(world.PathOf("~/.cache"), "*.log", SearchOption.AllDirectories);
        var mebibytes = outputFiles.Select(file => new FileInfo(file).Length / (1024 * 1024));
        Assert.Equal([8, 8, 8], mebibytes);
    }

    [Fact]
    public void Output_is_cleaned_of_terminal_codes_and_survives_invalid_bytes()
    {
        using var world = new World();

        // The pause falls between the bytes of one character.
        var result = world.Calls(Bash(@"printf '\e[31mred\e[0m \xff \xe6'; sleep 0.1; printf '\x97\xa5'")).Single();

        Assert.Equal("red \uFFFD 日", result.Text);
    }

    [Theory]
    [InlineData("vim notes.txt", "Edit or Write tool")]
    [InlineData("git commit --amend", "--no-edit")]
    [InlineData("git -C . rebase -i HEAD~2", "without -i")]
    [InlineData("env A=1 git add -p", "Name whole files")]
    [InlineData("python3", "script file")]
    [InlineData("npm init", "npm init -y")]
    [InlineData("docker exec -it web sh", "Leave out -it")]
    public void A_plainly_interactive_command_is_refused_with_a_rewrite(string command, string rewrite)
    {
        using var world = new World();

        var result = world.Calls(flags: [], Bash($"touch ran; {command}")).Single();

        result.Fails(rewrite);
    }

    [Fact]
    public void The_same_programs_run_when_they_are_given_input()
    {
        using var world = new World();

        var results = world.Calls(
            Bash("echo 'echo piped' | sh"),
            Bash("bash <<'EOF'\necho here\nEOF"),
            Bash("echo 'vim is just a word'")
        );

        Assert.Equal(["piped", "here", "vim is just a word"], results.Select(result => result.Text));
    }

    /// <summary>Whether the process whose id is in the file <c>pid</c> exists and is not a zombie.</summary>
    private static bool IsChildAlive(World world)
    {
        var state = world.Shell("cut -d' ' -f3 /proc/$(cat pid)/stat 2>/dev/null || true").Trim();
        return state is not ("" or "Z");
    }
}
