using Keel.Agent.Tools;

namespace Keel.Tools.Editing;

internal sealed class EditTool(Workspace workspace, FileEditor editor)
    : Tool(
        "Edit",
        "Replace text in a file. Copy old_string exactly, with enough context to occur once, or set replace_all. Encoding and line endings are kept.",
        """
        {"type":"object","properties":{
          "file_path":{"type":"string"},"old_string":{"type":"string"},"new_string":{"type":"string"},"replace_all":{"type":"boolean"}},
         "required":["file_path","old_string","new_string"]}
        """
    )
{
    public override ToolPlan Describe(ToolInput input) =>
        editor.Plan(workspace.Editing(workspace.Resolve(input.Text("file_path")), [Replacement.From(input)]));
}
