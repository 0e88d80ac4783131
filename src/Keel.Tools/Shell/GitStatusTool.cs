using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Runs <c>git status</c>.</summary>
internal sealed class GitStatusTool(ScriptPlanner scripts) : GitTool(ToolCatalog.GitStatus, scripts)
{
    public override string Description => "The git branch, and the files that are changed or new.";

    protected override IReadOnlyList<Parameter> Parameters => [Pathspec];

    protected override List<string> Arguments(ToolInput input) => ["status", "--short", "--branch"];
}
