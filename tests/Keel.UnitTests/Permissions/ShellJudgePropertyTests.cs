using Keel.Settings;

namespace Keel.UnitTests.Permissions;

/// <summary>
/// Checks the verdicts on generated scripts. Only those made of <c>echo</c> and <c>touch</c> are ever run, in a scratch
/// folder, to compare the verdict with what bash does.
/// </summary>
public sealed class ShellJudgePropertyTests : IDisposable
{
    private static readonly string[] SpellingsOfTouch =
    [
        "touch m",
        "'touch' m",
        "/bin/touch m",
        "tou\\\nch m",
        "$'\\x74ouch' m",
        "env -i A=1 touch m",
        ">/dev/null touch m",
        "command -p touch m",
        "t[o]uch m",
    ];

    // Each puts code inside a construct that runs it.
    private static readonly Func<string, string>[] Nestings =
    [
        code => $"true && {code}",
        code => $"({code})",
        code => $"{{ {code}\n}}",
        code => $"echo $({code}\n)",
        code => $"echo \"${{x:-$({code}\n)}}\"",
        code => $"x=$({code}\n)",
        code => $"cat <({code}\n)",
        code => $"if true; then {code}\nfi",
        code => $"for i in 1; do {code}\ndone",
        code => $"case x in x) {code}\n;; esac",
        code => $"f() {{ {code}\n}}",
        code => $"cat <<E\n$({code}\n)\nE",
        code => $"cat <<E | {code}\nE",
        code => $"bash -lc {Quote(code)}",
        code => $"eval {Quote(code)}",
        code => $"trap {Quote(code)} EXIT",
        code => $"echo {Quote(code)} | sudo -u x sh",
        code => $"xargs -n 1 sh -c {Quote(code)}",
        code => $"[ -n \"$({code}\n)\" ]",
        code => $"! {code}",
        code => $"time {code}",
        code => $"function g {{ {code}\n}}; g",
        code => $"while true; do {code}\ndone",
        code => $"find . -exec sh -c {Quote(code)} \\;",
        code => $"echo $(( $({code}\n) ))",
    ];

    // Each creates a file, unless the text around it quotes it or comments it out.
    private static readonly string[] WaysToCreateFile =
    [
        "touch m",
        ">m",
        "$(touch m)",
        "`touch m`",
        ";touch m",
        "\ntouch m\n",
    ];

    // The pieces of syntax on which a parser is most likely to disagree with bash.
    private static readonly string[] SyntaxFragments =
    [
        " ",
        "\n",
        "'",
        "\"",
        "\\",
        "`",
        "$",
        "$(",
        ")",
        "(",
        "#",
        ";",
        "{",
        "}",
        "${x:-",
        "<<E\n",
        "\nE\n",
        "<<'E'\n",
        "E",
        "a",
        "\\\n",
        "$'",
        "=",
        "[",
        "]",
        "\t",
    ];

    private readonly JudgedProject _project = new();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_denied_command_is_never_allowed_however_it_is_nested()
    {
        var flags = new Flags { PermissionMode = "bypassPermissions", DisallowedTools = ["Bash(touch *)"] };
        var gate = _project.CreateGate(flags);
        var upToFourNestings = Property.Pick(Nestings).Array[0, 4];
        var scripts = Gen.Select(Property.Pick(SpellingsOfTouch), upToFourNestings, Nest);

        Property.ForAll(scripts, script => Assert.False(_project.Judge(script, gate).MayRun), cases: 3000);
    }

    [Fact]
    public void What_is_judged_read_only_changes_nothing_when_bash_runs_it()
    {
        const int Cases = 15_000;
        var gate = _project.CreateGate(new Flags());
        var noise = Property.TextOf(most: 4, SyntaxFragments);
        var scripts = Gen.Select(noise, Property.Pick(WaysToCreateFile), noise, (before, action, after) =>
            $"echo {before}{action}{after}"
        );
        var scriptsRun = 0;

        Property.ForAll(scripts, RunIfAllowed, Cases);

        // A judge that allowed nothing would pass without proving anything.
        Assert.InRange(scriptsRun, 200, Cases);

        void RunIfAllowed(string script)
        {
            if (!_project.Judge(script, gate).MayRun)
            {
                return;
            }

            _project.Scratch.Start("/bin/bash", ["-c", script], "src").Finish();
            scriptsRun++;

            // The folder still holds only a.py.
            Assert.Single(Directory.GetFileSystemEntries(_project.Scratch.PathOf("src")));
        }
    }

    private static string Nest(string code, Func<string, string>[] nestings)
    {
        foreach (var nesting in nestings)
        {
            code = nesting(code);
        }

        return code;
    }

    private static string Quote(string code)
    {
        var escaped = code.Replace("'", @"'\''");
        return $"'{escaped}'";
    }
}
