using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Runs <c>git diff</c>.</summary>
internal sealed class GitDiffTool(ScriptPlanner scripts) : GitTool(ToolCatalog.GitDiff, scripts)
{
    private static readonly FlagParameter Staged = new("staged");

    public override string Description => "Uncommitted git changes, or those since a ref.";

    protected override IReadOnlyList<Parameter> Parameters => [Revision, Pathspec, Stat, Staged];

    protected override List<string> Arguments(ToolInput input)
    {
        List<string> arguments = ["diff"];
        if (Staged.Read(input))
        {
            arguments.Add("--cached");
        }

        if (Stat.Read(input))
        {
            arguments.Add("--stat");
        }

        AddRevision(arguments, input);
        return arguments;
    }
}
