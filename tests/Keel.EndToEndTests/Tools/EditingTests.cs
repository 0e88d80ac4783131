using System.Text;

namespace Keel.EndToEndTests.Tools;

/// <summary>
/// Covers that an edit changes only what was asked for, and keeps a file's encoding, line endings and metadata.
/// </summary>
public sealed class EditingTests
{
    static EditingTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("a\r\nb\r\nc\r\n", "a\nb", "x\ny", "x\r\ny\r\nc\r\n")]
    [InlineData("a\r\nb\nc\r\nd\n", "a\nb\nc\nd", "A\nb\nc\nnew\nD", "A\r\nb\nc\r\nnew\nD\n")]
    [InlineData("a\nb\n", "a\r\nb", "x\r\ny", "x\ny\n")]
    [InlineData("a\rb\r", "a\nb", "a\nx\nb", "a\rx\rb\r")]
    [InlineData("a\nb", "a", "x", "x\nb")]
    [InlineData("a\nb\n\n\n", "a", "x", "x\nb\n\n\n")]
    [InlineData("a\n", "a", "$& \\1", "$& \\1\n")]
    [InlineData(
        "f() {\n\tif (y) {\n\t\treturn x;\n\t}\n}\n",
        "        return x;",
        "        if (z) {\n            go();\n        }",
        "f() {\n\tif (y) {\n\t\tif (z) {\n\t\t\tgo();\n\t\t}\n\t}\n}\n"
    )]
    [InlineData("\t\treturn x;\n", "\t\t\treturn x;", "\t\t\tlog();\n\t\t\treturn y;", "\t\tlog();\n\t\treturn y;\n")]
    [InlineData(
        "if a:\n  b() \n  c()\n",
        "if a:\n    b()\n    c()\n",
        "if a:\n    b()\n    if d:\n        c()\n",
        "if a:\n  b() \n  if d:\n    c()\n"
    )]
    public void An_edit_keeps_line_endings_indentation_and_the_end_of_the_file(
        string before,
        string oldText,
        string newText,
        string after
    )
    {
        using var world = new World();
        world.Write("f", before);

        world.Calls(Edit("f", oldText, newText)).Single().Succeeds();

        Assert.Equal(after, world.Text("f"));
    }

    [Theory]
    [InlineData("utf-8", true, "é", "")]
    [InlineData("utf-8", false, "é", "")]
    [InlineData("utf-16", true, "é🚢", "")]
    [InlineData("utf-16", false, "é", "")]
    [InlineData("utf-16BE", true, "é", "")]
    [InlineData("utf-32", true, "é🚢", "")]
    [InlineData("windows-1252", false, "café €", "")]
    [InlineData("gbk", false, "中文注释", "files: {legacy_encoding: gbk}")]
    [InlineData("shift_jis", false, "表示ソ", "files: {legacy_encoding: 932}")]
    [InlineData("shift_jis", false, "coding: shift_jis 表示", "")]
    public void A_file_is_read_searched_edited_and_overwritten_in_its_own_encoding(
        string name,
        bool hasByteOrderMark,
        string words,
        string settings
    )
    {
        using var world = new World().WithFakeModel(settings: settings);
        var encoding = Encoding.GetEncoding(name);
        var preamble = hasByteOrderMark ? encoding.GetPreamble() : [];
        byte[] Encoded(string text) => [.. preamble, .. encoding.GetBytes(text)];
        world.Write("f", Encoded($"# {words}\r\nvalue = 1\r\n"));
        byte[] afterEdit = [];
        var overwrite = Write("f", $"{words} again\n") with { Before = () => afterEdit = world.Bytes("f") };

        var results = world.Calls(
            Read("f"),
            Call("Grep", new { pattern = $"^# {words}$", output_mode = "content" }),
            Edit("f", "value = 1", $"value = '{words}'"),
            overwrite
        );

        var read = results[0];
        var search = results[1];
        Assert.StartsWith($"1→# {words}\n2→value = 1", read.Text);
        Assert.Equal($"f:1:# {words}", search.Text);
        Assert.Equal(Encoded($"# {words}\r\nvalue = '{words}'\r\n"), afterEdit);
        Assert.Equal(Encoded($"{words} again\r\n"), world.Bytes("f"));
    }

    [Theory]
    [InlineData("D6D0CEC4815C", "")]
    [InlineData("819D8D8F90", "")]
    [InlineData("C3A9C3A9C3A9FF", "")]
    [InlineData("8790ED40", "files: {legacy_encoding: shift_jis}")]
    public void Bytes_that_would_not_survive_decoding_are_kept(string hex, string settings)
    {
        using var world = new World().WithFakeModel(settings: settings);
        var fragile = Convert.FromHexString(hex);
        world.Write("f", [.. fragile, .. " old "u8, .. fragile]);

        world.Calls(Edit("f", "old", "new")).Single().Succeeds();

        Assert.Equal([.. fragile, .. " new "u8, .. fragile], world.Bytes("f"));
    }

    [Fact]
    public void A_character_that_the_encoding_cannot_hold_is_refused()
    {
        using var world = new World();
        var original = Encoding.Latin1.GetBytes("cé\nx");
        world.Write("f", original);

        var result = world.Calls(Edit("f", "x", "ā")).Single();

        result.Fails("windows-1252, which cannot hold the character U+0101");
        Assert.Equal(original, world.Bytes("f"));
    }

    [Theory]
    [InlineData(
        ".editorconfig",
        """
            root = true
            [*]
            end_of_line = lf
            [src/**.{cs,bat}]
            end_of_line = crlf
            charset = utf-8-bom

            """,
        "\uFEFFa\r\nb\r\n"
    )]
    [InlineData(".editorconfig", "root = true\n[*.py]\nend_of_line = crlf\n", "a\nb\n")]
    [InlineData(".gitattributes", "* text=auto eol=lf\n*.cs eol=crlf\n", "a\r\nb\r\n")]
    public void A_new_file_follows_the_projects_conventions(string file, string conventions, string expected)
    {
        using var world = new World();
        world.Write(file, conventions);

        world.Calls(Write("src/deep/new.cs", "a\nb\n")).Single().Succeeds("Created");

        Assert.Equal(Encoding.UTF8.GetBytes(expected), world.Bytes("src/deep/new.cs"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("ln f twin")]
    public void Mode_owner_attributes_and_hard_links_are_kept(string link)
    {
        using var world = new World();
        string Metadata() => world.Shell("stat -c '%a %u %g %h' f; getfattr -d f; ls -A");
        world.Write("f", "a long old line\n");
        world.Shell(
            """
            # Root can give the file to any group, and another user only to one of their own.
            group=$([ $EUID = 0 ] && echo 4242 || id -G | awk '{print $NF}')
            chgrp "$group" f
            chmod 2755 f
            setfattr -n user.note -v kept f
            """
        );
        world.Shell(link);
        var before = Metadata();

        world.Calls(Edit("f", "a long old", "new")).Single().Succeeds();

        Assert.StartsWith("2755", before);
        Assert.Equal(before, Metadata());
        Assert.Equal("new line\n", world.Text(link is "" ? "f" : "twin"));
    }

    [Fact]
    public void A_write_goes_through_links_and_keeps_them()
    {
        using var world = new World();
        world.Shell(
            """
            echo old > target.md
            ln -s target.md link.md
            mkdir -p real/sub
            echo old > real/up
            ln -s ../up real/sub/link
            ln -s real/sub short
            ln -s later dangling
            """
        );

        world.Calls(
            ["--permission-mode", "acceptEdits"],
            Read("link.md"),
            Write("link.md", "new\n"),
            Edit("short/link", "old", "new"),
            Write("dangling", "new\n")
        );

        Assert.Equal("new\n", world.Text("target.md"));
        Assert.Equal("new\n", world.Text("real/up"));
        Assert.Equal("new\n", world.Text("later"));
        Assert.Equal("target.md\n", world.Shell("readlink link.md"));
        Assert.Equal("../up\n", world.Shell("readlink real/sub/link"));
        Assert.Equal("later\n", world.Shell("readlink dangling"));
    }

    [Fact]
    public void A_change_by_the_user_is_never_overwritten_and_a_touch_is_no_change()
    {
        using var world = new World();
        world.Write("f", "one\n");
        var editAfterTouch = Edit("f", "one", "two") with { Before = () => world.Shell("touch -d tomorrow f") };
        var writeAfterUsersChange = Write("f", "stale") with { Before = () => world.Shell("echo user >> f") };

        var results = world.Calls(
            Write("f", "unread"),
            Read("f"),
            editAfterTouch,
            Edit("f", "two", "three"),
            writeAfterUsersChange,
            Edit("f", "three", "stale")
        );

        var unreadWrite = results[0];
        var staleWrite = results[4];
        var staleEdit = results[5];
        unreadWrite.Fails("Read it first");
        staleWrite.Fails("has changed since you last read it");
        staleEdit.Fails("has changed since you last read it");
        Assert.Equal("three\nuser\n", world.Text("f"));
    }

    [Fact]
    public void A_failed_edit_says_how_to_mend_it_and_changes_nothing()
    {
        using var world = new World();

        // The tab and the trailing space are what the model cannot see.
        const string Text = "x = 1\n\tcall(alpha, beta) \nx = 1\nif a:\n  b\nc\n";
        world.Write("main.py", Text);
        var matching = new { old_string = "alpha", new_string = "a" };
        var missing = new { old_string = "gamma", new_string = "g" };

        world.CallsFail(
            (Edit("main.py", "x = 1", "x = 2"), "2 times, at lines 1, 3"),
            (Edit("main.py", "call(alpha,beta)", "call()"), "2→⇥call(alpha, beta)·"),
            (Edit("main.py", "    b\n    c", "    d"), "not found"),
            (Edit("main.py", "", "x"), "old_string is empty"),
            (Edit("mian.py", "a", "b"), "Did you mean main.py?"),
            (Call("Edit", new { file_path = "main.py", old_string = "x" }), "'new_string' is required"),
            (
                Call("MultiEdit", new { file_path = "main.py", edits = new[] { matching, missing } }),
                "Edit 2 of 2 failed"
            )
        );

        Assert.Equal(Text, world.Text("main.py"));
    }

    [Fact]
    public void Edits_in_one_call_or_one_reply_build_on_each_other()
    {
        using var world = new World();
        world.Write("f", "a a b\n");
        const string TwoEdits = """
            {
              "file_path": "f",
              "why": "ignored",
              "edits": [
                {"old_string": "a", "new_string": "c", "replace_all": "true"},
                {"old_string": "c b", "new_string": "d"}
              ]
            }
            """;

        var results = world.Calls(Together(Call("MultiEdit", TwoEdits), Edit("f", "c d", "e"), Read("f")));

        var read = results[2];
        read.Succeeds("1→e");
    }

    [Fact]
    public void A_write_waits_for_the_lock_that_another_instance_holds()
    {
        using var world = new World();
        world.Calls(Write("f", "one\n"));
        var lockFile = Directory.GetFiles(world.PathOf("~/.cache/keel/runtime/locks")).Single();

        // The edit matches only if it waits for what the lock's holder writes.
        const string WriteLate = """
            touch held
            while [ ! -e asked ]; do sleep 0.05; done
            sleep 0.5
            echo two > f
            """;
        var holder = world.Start("flock", [lockFile, "sh", "-c", WriteLate]);
        Running.WaitUntil(() => world.Has("held"));
        var edit = Edit("f", "two", "three") with { Before = () => world.Write("asked", "") };

        var result = world.Calls(edit).Single();

        result.Succeeds();
        holder.Finish().Exits(0);
        Assert.Equal("three\n", world.Text("f"));
    }

    [Fact]
    public void Devices_and_pipes_are_refused_by_every_file_tool()
    {
        using var world = new World();
        world.Shell("mkfifo pipe; ln -s /dev/zero zeros");

        var results = world.Calls(
            Read("pipe"),
            Read("zeros"),
            Write("pipe", "x"),
            Edit("pipe", "a", "b"),
            Call("Grep", new { pattern = "x", path = "pipe" })
        );

        Assert.All(results, result => result.Fails("device, pipe or socket"));
    }
}
