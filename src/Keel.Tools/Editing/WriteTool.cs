using Keel.Agent.Tools;

namespace Keel.Tools.Editing;

internal sealed class WriteTool(Workspace workspace, FileEditor editor)
    : Tool(
        "Write",
        "Create a file, with its folders, or replace one that you have read. Use Edit to change part of a file.",
        """{"type":"object","properties":{"file_path":{"type":"string"},"content":{"type":"string"}},"required":["file_path","content"]}"""
    )
{
    public override ToolPlan Describe(ToolInput input) =>
        editor.Plan(workspace.Writing(workspace.Resolve(input.Text("file_path")), input.Text("content")));
}
