using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.UnitTests.Permissions;

/// <summary>Commands are judged here as text. Only those made of <c>echo</c> and <c>touch</c> are ever run, to compare with bash.</summary>
public sealed class ShellJudgeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ShellJudgeTests() =>
        _scratch.Shell("git init -q; mkdir src odd; touch README.md src/a.py odd/--output=x; ln -s .. up");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("ls -la src 2>/dev/null")]
    [InlineData("cat README.md | head -n 5 | wc -l")]
    [InlineData("cd src && cat ../README.md 2>&1")]
    [InlineData("git status --short && git --no-pager diff HEAD~1 -- src; git log --oneline -5")]
    [InlineData("grep -rn \"TODO$\" src --include='*.py' || echo none")]
    [InlineData("find . -name '*.py' -type f | sort | uniq -c")]
    [InlineData("wc -l src/*.py")]
    [InlineData("sed -n '1,20p' src/a.py")]
    [InlineData("[ -f README.md ] && echo 'yes; really' # a comment")]
    [InlineData("for f in a b; do echo \"$f $(pwd)\"; done")]
    [InlineData("LC_ALL=C timeout 5 ls \\\n  src")]
    [InlineData("cat <<'EOF'\n$(not run)\nEOF")]
    [InlineData("cut -d/ -f1 README.md")]
    public void Everyday_reading_needs_no_rule(string command) =>
        Assert.Equal(Decision.ReadOnly, Judge(command, new Flags()).Decision);

    [Theory]
    [InlineData("cat /etc/hostname")]
    [InlineData("cat ~/x")]
    [InlineData("cat up/x")]
    [InlineData("cat $file")]
    [InlineData("cat .*/x")]
    [InlineData("cd src; cat ../x")]
    [InlineData("cd && ls")]
    [InlineData("grep -f/etc/hostname README.md")]
    [InlineData("grep -R x .")]
    [InlineData("sort -no out README.md")]
    [InlineData("sort --out=x README.md")]
    [InlineData("cd odd && sort *")]
    [InlineData("uniq README.md out")]
    [InlineData("sed -n '1w out' README.md")]
    [InlineData("find . -delete")]
    [InlineData("rg --pre=./x y")]
    [InlineData("git -c core.pager=x log")]
    [InlineData("git diff --output=x")]
    [InlineData("git branch new")]
    [InlineData("printf -v 'a[$(x)]' y")]
    [InlineData("[ a > out ]")]
    [InlineData("[[ 'a[$(x)]' -eq 1 ]]")]
    [InlineData("echo $DEPLOY_TOKEN")]
    [InlineData("./ls")]
    [InlineData("LD_PRELOAD=x ls")]
    [InlineData("PATH=.; ls")]
    [InlineData("for PATH in .; do ls; done")]
    [InlineData("ls >& out")]
    [InlineData("cat < /dev/tcp/localhost/1")]
    [InlineData("ls | xargs cat")]
    [InlineData("sed 's/a/b/w out' README.md")]
    [InlineData("sed 's/a/b/e' README.md")]
    [InlineData("sed 's/a/b/' README.md -i")]
    [InlineData("sed 's/[/]/b/;w out/' README.md")]
    [InlineData("awk '{print > \"out\"}' README.md")]
    [InlineData("awk 'BEGIN{system(\"x\")}'")]
    [InlineData("jq -n env")]
    [InlineData("jq '$ENV' README.md")]
    [InlineData("grep -e x /etc/hostname")]
    [InlineData("git -C .. status")]
    [InlineData("git -C up status")]
    [InlineData("git config core.pager x")]
    [InlineData("git branch --merged -d")]
    [InlineData("cd() { :; }; cd src && cat ../x")]
    [InlineData("true() { cd ..; }; true; cat x")]
    [InlineData("echo ;=$[\ntouch m\n=]a")]
    public void What_only_looks_like_reading_asks(string command) =>
        Assert.Equal(Decision.Ask, Judge(command, new Flags()).Decision);

    [Theory]
    [InlineData("Bash(make *)", "make", true)]
    [InlineData("Bash(make *)", "makeself", false)]
    [InlineData("Bash(make*)", "makeself", true)]
    [InlineData("Bash(make)", "make all", false)]
    [InlineData("Bash(npm run:*)", "CI=1 timeout 60 npm run test -- --grep 'a|b' 2>&1 | tail -5", true)]
    [InlineData("Bash(npm run:*)", "NODE_OPTIONS=x npm run test", false)]
    [InlineData("Bash(git * main)", "git checkout main", true)]
    [InlineData("Bash(git commit *)", "git commit -m \"$(cat <<'EOF'\nFix `it`\nEOF\n)\"", true)]
    [InlineData("Bash(node -e \"go()\")", "node -e 'go()'", true)]
    [InlineData("Bash(git commit *)", "git -C src --no-pager commit -m x", true)]
    [InlineData("Bash(git commit *)", "git -c core.hooksPath=x commit -m x", false)]
    [InlineData("Bash(make *)", "./make", false)]
    [InlineData("Bash(make *)", "sudo make", false)]
    [InlineData("Bash(find *)", "find . -exec make {} +", false)]
    public void An_allow_rule_covers_what_it_spells(string rule, string command, bool isAllowed) =>
        Assert.Equal(isAllowed, Judge(command, new Flags { AllowedTools = [rule] }).MayRun);

    [Theory]
    [InlineData("cat app/.e*", Decision.Deny)]
    [InlineData("grep -r x .", Decision.Deny)]
    [InlineData("grep -rn -A 3 src", Decision.Deny)]
    [InlineData("grep -r -e --include=a .", Decision.Deny)]
    [InlineData("grep -R x src", Decision.Deny)]
    [InlineData("rg --hidden x", Decision.Deny)]
    [InlineData("tar cf - app", Decision.Deny)]
    [InlineData("cp -r app copy", Decision.Deny)]
    [InlineData("git -C app grep --no-index x", Decision.Deny)]
    [InlineData("git show HEAD:app/.env", Decision.Deny)]
    [InlineData("base64 < app/.env", Decision.Deny)]
    [InlineData("find . -exec cat {} +", Decision.Ask)]
    [InlineData("cd $x; cat .e*", Decision.Ask)]
    [InlineData("f=app/.env; cat $f", Decision.Ask)]
    [InlineData("grep -r x src", Decision.ReadOnly)]
    [InlineData("grep -rn x . --include='*.py'", Decision.ReadOnly)]
    [InlineData("grep -r --exclude-dir=app x", Decision.ReadOnly)]
    [InlineData("grep .env README.md", Decision.ReadOnly)]
    [InlineData("rg x", Decision.ReadOnly)]
    [InlineData("git diff", Decision.ReadOnly)]
    [InlineData("cp README.md app", Decision.Allow)]
    public void A_read_rule_holds_for_exactly_the_commands_that_would_reach_the_file(string command, Decision expected)
    {
        _scratch.Shell("rm up; mkdir app; touch app/.env; ln -s ../app src/link; git add README.md");

        Assert.Equal(
            expected,
            Judge(
                command,
                new Flags { PermissionMode = "bypassPermissions", DisallowedTools = ["Read(.env)"] }
            ).Decision
        );
    }

    [Fact]
    public void A_denied_command_is_never_allowed_however_it_is_nested()
    {
        var gate = GateFor(new Flags { PermissionMode = "bypassPermissions", DisallowedTools = ["Bash(touch *)"] });
        var wrap = Property.Pick<Func<string, string>>(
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
            code => $"echo $(( $({code}\n) ))"
        );
        var denied = Property.Pick(
            "touch m",
            "'touch' m",
            "/bin/touch m",
            "tou\\\nch m",
            "$'\\x74ouch' m",
            "env -i A=1 touch m",
            ">/dev/null touch m",
            "command -p touch m",
            "t[o]uch m"
        );
        Property.ForAll(
            Gen.Select(denied, wrap.Array[0, 4], (code, wraps) =>
                wraps.Aggregate(code, (inner, outer) => outer(inner))
            ),
            command => Assert.False(gate.Judge("Bash", new Effect.Run(Parse(command))).MayRun),
            cases: 3000
        );

        static string Quote(string code) => $"'{code.Replace("'", "'\\''")}'";
    }

    [Fact]
    public void What_is_judged_read_only_changes_nothing_when_bash_runs_it()
    {
        var gate = GateFor(new Flags());
        var noise = Property.TextOf(
            4,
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
            "\t"
        );
        var runs = 0;
        Property.ForAll(
            Gen.Select(
                noise,
                Property.Pick("touch m", ">m", "$(touch m)", "`touch m`", ";touch m", "\ntouch m\n"),
                noise,
                (a, act, b) => $"echo {a}{act}{b}"
            ),
            command =>
            {
                if (gate.Judge("Bash", new Effect.Run(Parse(command))).MayRun)
                {
                    _scratch.Start("/bin/bash", ["-c", command], "src").Finish();
                    runs++;
                    Assert.Single(Directory.GetFileSystemEntries(_scratch.PathOf("src")));
                }
            },
            cases: 15_000
        );
        Assert.InRange(runs, 200, 15_000);
    }

    private ShellScript Parse(string command) => ShellScript.Parse(command, _scratch.Project, _scratch.Home);

    private Verdict Judge(string command, Flags flags) => GateFor(flags).Judge("Bash", new Effect.Run(Parse(command)));

    private Gate GateFor(Flags flags)
    {
        var configuration = new Configuration(
            flags,
            new Variables(_scratch.Environment),
            _scratch.Project,
            Assert.Fail
        );
        return new Gate(configuration, new RuleSet(configuration, Assert.Fail), _scratch.PathOf("~/output"));
    }
}
