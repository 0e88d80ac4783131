using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Editing;

/// <summary>Makes several replacements in one file, either all of them or none.</summary>
internal sealed class MultiEditTool(Workspace workspace, FileEditor editor) : Tool(ToolCatalog.MultiEdit)
{
    private static readonly RequiredTextParameter FilePath = new("file_path");
    private static readonly ObjectListParameter Edits = new("edits", Replacement.Parameters);

    public override string Description =>
        "Make several Edits to one file, each on the result of the one before. If any fails, none is applied.";

    protected override IReadOnlyList<Parameter> Parameters => [FilePath, Edits];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        var replacements = Edits.Read(input).ConvertAll(Replacement.From);
        return editor.Plan(FileChanges.ForReplacing(workspace, path, replacements));
    }
}
