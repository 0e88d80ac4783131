using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Runs <c>git show</c>.</summary>
internal sealed class GitShowTool(ScriptPlanner scripts) : GitTool(ToolCatalog.GitShow, scripts)
{
    public override string Description => "One git commit with its changes, or with REF:PATH a file as it was.";

    protected override IReadOnlyList<Parameter> Parameters => [Revision, Pathspec, Stat];

    protected override List<string> Arguments(ToolInput input)
    {
        List<string> arguments = ["show"];
        if (Stat.Read(input))
        {
            arguments.Add("--stat");
        }

        AddRevision(arguments, input);
        return arguments;
    }
}
