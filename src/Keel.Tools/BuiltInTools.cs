using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Tools.Asking;
using Keel.Tools.Auditing;
using Keel.Tools.Editing;
using Keel.Tools.Planning;
using Keel.Tools.Reading;
using Keel.Tools.Searching;
using Keel.Tools.Shell;

namespace Keel.Tools;

public static class BuiltInTools
{
    /// <summary>The order is fixed, because it is part of the prefix that providers cache.</summary>
    public static IReadOnlyList<Tool> Create(Workspace workspace, Commands commands, EditAudit audit, ShellChanges changes, Gate gate, User user)
    {
        var editor = new FileEditor(workspace, audit);
        return
        [
            new ReadTool(workspace), new WriteTool(workspace, editor), new EditTool(workspace, editor), new MultiEditTool(workspace, editor),
            new GlobTool(workspace), new GrepTool(workspace), new ListTool(workspace), new BashTool(workspace, commands, changes, canChangeMode: user.IsPresent),
            new TodoWriteTool(),
            .. user.IsPresent ? [new AskUserTool(user), new ExitPlanModeTool(user, gate)] : Array.Empty<Tool>(),
        ];
    }
}
