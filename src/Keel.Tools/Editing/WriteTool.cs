using Keel.Agent.Tools;
using Keel.Permissions;

namespace Keel.Tools.Editing;

internal sealed class WriteTool(Workspace workspace, FileEditor editor) : Tool(
    "Write",
    "Create a file, with its folders, or replace one that you have read. Use Edit to change part of a file.",
    """{"type":"object","properties":{"file_path":{"type":"string"},"content":{"type":"string"}},"required":["file_path","content"]}""")
{
    public override ToolPlan Describe(ToolInput input)
    {
        var (path, content) = (workspace.Resolve(input.Text("file_path")), input.Text("content"));
        return new ToolPlan(workspace.Show(path), new Effect.Write(path), cancel => editor.WriteAsync(path, content, cancel));
    }
}
