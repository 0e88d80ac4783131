namespace Keel.EndToEndTests.Tools;

/// <summary>Covers the tools that only read: <c>Read</c>, <c>Grep</c>, <c>Glob</c> and <c>LS</c>.</summary>
public sealed class SearchTests
{
    [Theory]
    [InlineData("Glob", """{"pattern":"*.py"}""", ".hidden/h.py|keep.gen.py|src/a.py|src/deep/b.py")]
    [InlineData("Glob", """{"pattern":"src/*.{py,ts}"}""", "src/a.py|src/c.ts")]
    [InlineData("Glob", """{"pattern":"**/*.py","path":"src"}""", "src/a.py|src/deep/b.py")]
    [InlineData("Glob", """{"pattern":"*.rs"}""", "No files found.")]
    [InlineData("LS", """{"path":"src"}""", ".ignore|a.py|c.ts|deep/|link -> a.py|[2 ignored entries are left out.]")]
    [InlineData("Grep", """{"pattern":"needle"}""", ".hidden/h.py|keep.gen.py|src/a.py|src/c.ts|src/deep/b.py")]
    [InlineData("Grep", """{"pattern":"needle","glob":"*.ts,b.py"}""", "src/c.ts|src/deep/b.py")]
    [InlineData("Grep", """{"pattern":"needle","glob":"!src","type":"py"}""", ".hidden/h.py|keep.gen.py")]
    [InlineData(
        "Grep",
        """{"pattern":"NEEDLE","-i":true,"path":"src","output_mode":"count"}""",
        "src/a.py:2|src/c.ts:1|src/deep/b.py:1"
    )]
    [InlineData(
        "Grep",
        """{"pattern":"needle","path":"src/a.py","output_mode":"content","-C":"1"}""",
        "src/a.py-1-1|src/a.py:2:needle|src/a.py-3-3|--|src/a.py-5-5|src/a.py:6:needle 6"
    )]
    [InlineData(
        "Grep",
        """{"pattern":"needle\\s+[[:digit:]]","path":"src","output_mode":"content"}""",
        "src/a.py:6:needle 6"
    )]
    [InlineData(
        "Grep",
        """{"pattern":"needle\\s3","multiline":true,"output_mode":"content"}""",
        "src/a.py:2:needle|src/a.py:3:3"
    )]
    [InlineData(
        "Grep",
        """{"pattern":"needle","head_limit":1,"offset":1}""",
        "keep.gen.py|[There are more results. Narrow the search, or continue with offset 2.]"
    )]
    [InlineData("Grep", """{"pattern":"needle","path":"build"}""", "build/out.py")]
    [InlineData(
        "Read",
        """{"file_path":"src/a.py","offset":"2","limit":2}""",
        "2→needle|3→3|[The file goes on: continue with offset 4. It has 6 lines.]"
    )]
    [InlineData("Read", """{"file_path":"src/a.py","offset":9}""", "[The file has only 6 lines.]")]
    public void Searching_respects_ignore_files_and_answers_in_path_order(
        string tool,
        string arguments,
        string expected
    )
    {
        using var world = new World();
        world.Shell(
            """
            git init -q
            echo excluded.py >> .git/info/exclude
            mkdir src
            ln -s a.py src/link
            mkfifo build.fifo
            """
        );
        world.Write(".gitignore", "\uFEFFbuild/\r\n*.gen.py\r\n*.fifo\r\n!keep.gen.py\r\n");
        world.Write("src/.ignore", "/local.py");
        world.Write("~/.config/git/ignore", "mine.py");
        world.Write("src/a.py", "1\nneedle\n3\n4\n5\nneedle 6");
        world.Write("data.bin", "needle\0\0\u0001");
        string[] visible = ["src/deep/b.py", "src/c.ts", "keep.gen.py", ".hidden/h.py"];
        string[] ignored = ["src/x.gen.py", "src/local.py", "build/out.py", "excluded.py", "mine.py", ".git/notes.py"];
        foreach (var file in visible.Concat(ignored))
        {
            world.Write(file, "needle\n");
        }

        var result = world.Calls(flags: [], Call(tool, arguments)).Single();

        Assert.Equal(expected.Split('|'), result.Text.Split('\n'));
    }

    [Fact]
    public void Text_is_found_in_a_code_page_that_does_not_extend_ASCII()
    {
        using var world = new World().WithFakeModel(settings: "files: {legacy_encoding: IBM037}");
        byte[] needleInEbcdic = [0x95, 0x85, 0x85, 0x84, 0x93, 0x85];
        world.Write("job.txt", needleInEbcdic);

        var result = world.Calls(Call("Grep", new { pattern = "needle", output_mode = "content" })).Single();

        Assert.Equal("job.txt:1:needle", result.Text);
    }

    [Fact]
    public void One_enormous_line_is_shown_as_a_window_with_the_way_to_more()
    {
        using var world = new World();
        world.Write("bundle.js", $"{new string('a', 2_500_000)}NEEDLE{new string('b', 2_500_000)}");

        var results = world.Calls(
            Read("bundle.js"),
            Call("Grep", new { pattern = "NEEDLE", output_mode = "content" }),
            Call("Read", new { file_path = "bundle.js", column = 2_500_001 })
        );

        Assert.Collection(
            results,
            read => read.Succeeds("[columns 1-2000 of 5000006; Read takes offset and column for more]"),
            search => search.Succeeds("aaNEEDLEbb"),
            readFromColumn => Assert.StartsWith("1→…NEEDLEbb", readFromColumn.Text)
        );
        Assert.All(results, result => Assert.InRange(result.Text.Length, 1, 2200));
    }

    [Fact]
    public void A_file_larger_than_a_block_is_read_and_searched_to_its_end()
    {
        using var world = new World();
        world.Shell("seq 5000000 > big.log");

        var results = world.Calls(
            Call("Read", new { file_path = "big.log", offset = 5_000_000 }),
            Call("Grep", new { pattern = "^4999999$", output_mode = "content" }),
            Edit("big.log", "1", "2")
        );

        Assert.Collection(
            results,
            read => Assert.Equal("5000000→5000000", read.Text),
            search => Assert.Equal("big.log:4999999:4999999", search.Text),
            edit => edit.Fails("more than the limit of 16 MiB")
        );
    }

    [Fact]
    public void What_cannot_be_read_or_searched_gets_an_answer_that_says_why()
    {
        using var world = new World();
        world.Write("a.bin", [1, 0, 0, 2]);
        byte[] pngHeader = [0x89, .. "PNG\r\n\u001A\n\0\0\0\rIHDR"u8];
        byte[] width = [0, 0, 0x30, 0];
        byte[] height = [0, 0, 0, 1];
        world.Write("huge.png", [.. pngHeader, .. width, .. height]);
        world.Write("slow.txt", new string('a', 60));
        world.Shell("ln -s loop loop");

        world.CallsFail(
            (Read("a.bin"), "binary file"),
            (Read("huge.png"), "12288x1 pixels"),
            (Read("."), "Use LS"),
            (Read("loop"), "loop of symbolic links"),
            (Call("Grep", new { pattern = "f(" }), "backslash"),
            (Call("Grep", new { pattern = @"^(a|aa|\w)+\d" }), "took too long"),
            (Call("Fetch", "{}"), "There is no tool 'Fetch'")
        );
    }

    [Fact]
    public void Read_only_calls_of_one_reply_run_at_the_same_time()
    {
        using var world = new World();
        world.Shell("mkfifo first second");

        // The first call can end only once the second has opened its pipe.
        var feeder = world.Start("bash", ["-c", "echo two > second; echo one > first"]);
        var results = world.Calls(flags: [], Together(Bash("cat first"), Bash("cat second")));

        feeder.Finish().Exits(0);
        Assert.Equal(["one", "two"], results.Select(result => result.Text));
    }
}
