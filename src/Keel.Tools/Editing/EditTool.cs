using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Editing;

/// <summary>Makes one <see cref="Replacement"/> in a file.</summary>
internal sealed class EditTool(Workspace workspace, FileEditor editor) : Tool(ToolCatalog.Edit)
{
    private static readonly RequiredTextParameter FilePath = new("file_path");

    public override string Description =>
        "Replace text in a file. Copy old_string exactly, with enough context to occur once, or set replace_all. "
        + "Encoding and line endings are kept.";

    protected override IReadOnlyList<Parameter> Parameters => [FilePath, .. Replacement.Parameters];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        return editor.Plan(FileChanges.ForReplacing(workspace, path, [Replacement.From(input)]));
    }
}
