using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Runs <c>git log</c>.</summary>
internal sealed class GitLogTool(ScriptPlanner scripts) : GitTool(ToolCatalog.GitLog, scripts)
{
    private const int DefaultCommits = 20;
    private const int MaxCommits = 500;

    private static readonly NumberParameter CommitCount = new("limit");

    public override string Description => "Recent git commits, one a line.";

    protected override IReadOnlyList<Parameter> Parameters => [Revision, Pathspec, CommitCount];

    protected override List<string> Arguments(ToolInput input)
    {
        var count = Math.Clamp(CommitCount.Read(input) ?? DefaultCommits, 1, MaxCommits);
        List<string> arguments = ["log", "--date=short", "--format=%h %ad %an: %s", "-n", $"{count}"];
        AddRevision(arguments, input);
        return arguments;
    }
}
