using Keel.Agent.Tools;

namespace Keel.Tools.Editing;

internal sealed class MultiEditTool(Workspace workspace, FileEditor editor)
    : Tool(
        "MultiEdit",
        "Make several Edits to one file, each on the result of the one before. If any fails, none is applied.",
        """
        {"type":"object","properties":{
          "file_path":{"type":"string"},
          "edits":{"type":"array","items":{"type":"object",
            "properties":{"old_string":{"type":"string"},"new_string":{"type":"string"},"replace_all":{"type":"boolean"}},
            "required":["old_string","new_string"]}}},
         "required":["file_path","edits"]}
        """
    )
{
    public override ToolPlan Describe(ToolInput input) =>
        editor.Plan(
            workspace.Editing(
                workspace.Resolve(input.Text("file_path")),
                input.Objects("edits").ConvertAll(Replacement.From)
            )
        );
}
