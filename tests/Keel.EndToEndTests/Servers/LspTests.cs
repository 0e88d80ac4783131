namespace Keel.EndToEndTests.Servers;

/// <summary>
/// Covers the <c>LSP</c> tool and the diagnostics after an edit, with real language servers and a scripted one.
/// </summary>
public sealed class LspTests : IDisposable
{
    private static readonly string[] Trusted = ["--trust", "--permission-mode", "bypassPermissions"];

    private readonly World _world = new World().WithRealServers();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(
        "ts",
        "export function total(count: number) {\r\n  return count;\r\n}\r\n",
        "import { total } from './lib';\ntotal(1);\n"
    )]
    [InlineData("py", "def total(count: int):\r\n    return count\r\n", "from lib import total\ntotal(1)\n")]
    public void A_real_server_on_PATH_navigates_diagnoses_and_renames(string kind, string library, string main)
    {
        var libraryFile = $"lib.{kind}";
        var mainFile = $"main.{kind}";
        _world.Write(libraryFile, library);
        _world.Write(mainFile, main);
        _world.Write("tsconfig.json", "{}");
        Step AskAboutTheCall(string operation) =>
            Call(
                "LSP",
                new
                {
                    operation,
                    file_path = mainFile,
                    line = 2,
                    symbol = "total",
                }
            );
        var rename = new
        {
            operation = "rename",
            file_path = libraryFile,
            line = 1,
            symbol = "total",
            new_name = "sum",
        };

        var results = _world.Calls(
            Trusted,
            AskAboutTheCall("diagnostics"),
            AskAboutTheCall("definition"),
            AskAboutTheCall("references"),
            AskAboutTheCall("hover"),
            Call("LSP", new { operation = "symbols", file_path = libraryFile }),
            Edit(mainFile, "(1)", "('one')"),
            AskAboutTheCall("diagnostics"),
            Edit(mainFile, "('one')", "(2)"),
            AskAboutTheCall("diagnostics"),
            Call("LSP", rename)
        );

        // The first call only waits for the server to load the project, and the files show what the last one did.
        Assert.Collection(
            results[1..^1],
            definition => definition.Succeeds($"{libraryFile}:1 "),
            references => references.Succeeds($"{mainFile}:2 total(1)"),
            hover => hover.Succeeds("count"),
            symbols => symbols.Succeeds("1: total"),
            breakingEdit => Assert.Matches("line 2: Argument of type|pending", breakingEdit.Text),
            diagnosticsWhenBroken => diagnosticsWhenBroken.Succeeds("line 2: Argument of type"),
            mendingEdit => Assert.DoesNotContain("Argument of type", mendingEdit.Text),
            diagnosticsWhenMended => Assert.DoesNotContain("Argument of type", diagnosticsWhenMended.Text)
        );
        Assert.Equal(library.Replace("total", "sum"), _world.Text(libraryFile));
        Assert.Equal(main.Replace("(1)", "(2)").Replace("total", "sum"), _world.Text(mainFile));
    }

    [Fact]
    public void No_server_on_PATH_runs_in_a_folder_that_is_not_trusted()
    {
        _world.Write("a.py", "x = 1\n");

        var untrusted = _world.Calls(Call("LSP", new { operation = "symbols", file_path = "a.py" })).Single();
        var doctorWithTrust = _world.Keel("doctor", "--trust").Exits(0);

        untrusted.Fails("trusted folder");
        Assert.Matches("ok +lsp +typescript\nok +lsp +pyright", doctorWithTrust.Output);
    }

    [Fact]
    public void Late_diagnostics_of_an_older_text_are_dropped_and_a_write_by_the_shell_is_noticed()
    {
        UseScriptedServer("push");

        var results = _world.Calls(
            Write("a.x", "bad one"),
            Write("a.x", "good"),
            Bash("echo bad two >a.x"),
            Call("LSP", new { operation = "diagnostics", file_path = "a.x" }),
            Write("b.x", "slow")
        );

        var badWrite = results[0];
        var goodWrite = results[1];
        var diagnosticsAfterCommand = results[3];
        var unansweredWrite = results[4];
        badWrite.Succeeds("line 1: fault in bad one");
        Assert.Equal("Replaced a.x.", goodWrite.Text);
        diagnosticsAfterCommand.Succeeds("fault in bad two");
        unansweredWrite.Succeeds("pending");
    }

    [Fact]
    public void A_server_that_registers_pull_diagnostics_is_asked_and_one_that_is_loading_says_so()
    {
        UseScriptedServer("pull");
        var findReferences = new
        {
            operation = "references",
            file_path = "a.x",
            line = 1,
            character = 1,
        };

        var results = _world.Calls(Write("a.x", "bad one"), Call("LSP", findReferences));

        Assert.Collection(
            results,
            write => write.Succeeds("fault in bad one"),
            references => references.Succeeds("still loading")
        );
    }

    private void UseScriptedServer(string behaviour) =>
        _world.WithFakeModel(
            settings: $"""
            lsp:
              x:
                command: python3
                args: ['{RealServers.Scripted}', lsp, {behaviour}]
                file_types: [.x]
            """
        );
}
