using Keel.Permissions;
using Keel.Settings;

namespace Keel.UnitTests.Permissions;

/// <summary>Checks the verdicts on single commands. They are judged as text, and never run.</summary>
public sealed class ShellJudgeTests : IDisposable
{
    private readonly JudgedProject _project = new();

    public void Dispose() => _project.Dispose();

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
    public void Everyday_reading_needs_no_rule(string command)
    {
        var verdict = _project.Judge(command, new Flags());

        Assert.Equal(Decision.ReadOnly, verdict.Decision);
    }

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
    public void What_only_looks_like_reading_asks(string command)
    {
        var verdict = _project.Judge(command, new Flags());

        Assert.Equal(Decision.Ask, verdict.Decision);
    }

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
    public void An_allow_rule_covers_what_it_spells(string rule, string command, bool isAllowed)
    {
        var verdict = _project.Judge(command, new Flags { AllowedTools = [rule] });

        Assert.Equal(isAllowed, verdict.MayRun);
    }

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
        _project.Scratch.Shell("rm up; mkdir app; touch app/.env; ln -s ../app src/link; git add README.md");
        var flags = new Flags { PermissionMode = "bypassPermissions", DisallowedTools = ["Read(.env)"] };

        var verdict = _project.Judge(command, flags);

        Assert.Equal(expected, verdict.Decision);
    }
}
