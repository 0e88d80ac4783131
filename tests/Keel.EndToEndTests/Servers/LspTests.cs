namespace Keel.EndToEndTests.Servers;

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
        _world.Write($"lib.{kind}", library);
        _world.Write($"main.{kind}", main);
        _world.Write("tsconfig.json", "{}");
        var results = _world.Calls(
            Trusted,
            Ask("diagnostics"),
            Ask("definition"),
            Ask("references"),
            Ask("hover"),
            Call("LSP", new { operation = "symbols", file_path = $"lib.{kind}" }),
            Edit($"main.{kind}", "(1)", "('one')"),
            Ask("diagnostics"),
            Edit($"main.{kind}", "('one')", "(2)"),
            Ask("diagnostics"),
            Call(
                "LSP",
                new
                {
                    operation = "rename",
                    file_path = $"lib.{kind}",
                    line = 1,
                    symbol = "total",
                    new_name = "sum",
                }
            )
        );

        results[1].Succeeds($"lib.{kind}:1 ");
        results[2].Succeeds($"main.{kind}:2 total(1)");
        results[3].Succeeds("count");
        results[4].Succeeds("1: total");
        Assert.Matches("line 2: Argument of type|pending", results[5].Text);
        results[6].Succeeds("line 2: Argument of type");
        Assert.DoesNotContain("Argument of type", results[7].Text + results[8].Text);
        Assert.Equal(
            (library.Replace("total", "sum"), main.Replace("total(1)", "sum(2)").Replace("total", "sum")),
            (_world.Text($"lib.{kind}"), _world.Text($"main.{kind}"))
        );

        Step Ask(string operation) =>
            Call(
                "LSP",
                new
                {
                    operation,
                    file_path = $"main.{kind}",
                    line = 2,
                    symbol = "total",
                }
            );
    }

    [Fact]
    public void No_server_on_PATH_runs_in_a_folder_that_is_not_trusted()
    {
        _world.Write("a.py", "x = 1\n");
        _world.Calls(Call("LSP", new { operation = "symbols", file_path = "a.py" }))[0].Fails("trusted folder");
        Assert.Matches("ok +lsp +typescript\nok +lsp +pyright", _world.Keel("doctor", "--trust").Exits(0).Output);
    }

    [Fact]
    public void Late_diagnostics_of_an_older_text_are_dropped_and_a_write_by_the_shell_is_noticed()
    {
        var results = Scripted("push")
            .Calls(
                Write("a.x", "bad one"),
                Write("a.x", "good"),
                Bash("echo bad two >a.x"),
                Call("LSP", new { operation = "diagnostics", file_path = "a.x" }),
                Write("b.x", "slow")
            );

        results[0].Succeeds("line 1: fault in bad one");
        Assert.Equal("Replaced a.x.", results[1].Text);
        results[3].Succeeds("fault in bad two");
        results[4].Succeeds("pending");
    }

    [Fact]
    public void A_server_that_registers_pull_diagnostics_is_asked_and_one_that_is_loading_says_so()
    {
        var results = Scripted("pull")
            .Calls(
                Write("a.x", "bad one"),
                Call(
                    "LSP",
                    new
                    {
                        operation = "references",
                        file_path = "a.x",
                        line = 1,
                        character = 1,
                    }
                )
            );

        results[0].Succeeds("fault in bad one");
        results[1].Succeeds("still loading");
    }

    private World Scripted(string manner) =>
        _world.Using(
            settings: $"lsp: {{x: {{command: python3, args: ['{RealServers.Scripted}', lsp, {manner}], file_types: [.x]}}}}"
        );
}
