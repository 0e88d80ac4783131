using Keel.Permissions;
using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.UnitTests.Permissions;

/// <summary>
/// A small git repository for commands to be judged in. It has two traps: the file <c>odd/--output=x</c> is named like
/// an option, and the link <c>up</c> leads out of the workspace.
/// </summary>
internal sealed class JudgedProject : IDisposable
{
    public JudgedProject()
    {
        Scratch.Shell("git init -q; mkdir src odd; touch README.md src/a.py odd/--output=x; ln -s .. up");
    }

    public Scratch Scratch { get; } = new();

    public Gate CreateGate(Flags flags)
    {
        var variables = new Variables(Scratch.Environment);
        var configuration = new Configuration(flags, variables, Scratch.Project, Assert.Fail);
        return new Gate(configuration, new RuleSet(configuration, Assert.Fail), Scratch.PathOf("~/output"));
    }

    public Verdict Judge(string command, Flags flags) => Judge(command, CreateGate(flags));

    public Verdict Judge(string command, Gate gate)
    {
        var script = ShellScript.Parse(command, Scratch.Project, Scratch.Home);
        return gate.Judge("Bash", new Effect.Run(script));
    }

    public void Dispose() => Scratch.Dispose();
}
