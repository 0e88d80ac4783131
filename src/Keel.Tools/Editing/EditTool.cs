using Keel.Agent.Tools;
using Keel.Permissions;

namespace Keel.Tools.Editing;

internal sealed class EditTool(Workspace workspace, FileEditor editor) : Tool(
    "Edit",
    "Replace text in a file. Copy old_string exactly, with enough context to occur once, or set replace_all. Encoding and line endings are kept.",
    """
    {"type":"object","properties":{
      "file_path":{"type":"string"},"old_string":{"type":"string"},"new_string":{"type":"string"},"replace_all":{"type":"boolean"}},
     "required":["file_path","old_string","new_string"]}
    """)
{
    public override ToolPlan Describe(ToolInput input)
    {
        var (path, replacement) = (workspace.Resolve(input.Text("file_path")), Replacement.From(input));
        return new ToolPlan(workspace.Show(path), new Effect.Write(path), cancel => editor.EditAsync(path, [replacement], cancel));
    }
}
