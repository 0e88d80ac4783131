using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Editing;

/// <summary>Creates a file, or replaces the whole of one that the model has read.</summary>
internal sealed class WriteTool(Workspace workspace, FileEditor editor) : Tool(ToolCatalog.Write)
{
    private static readonly RequiredTextParameter FilePath = new("file_path");
    private static readonly RequiredTextParameter Content = new("content");

    public override string Description =>
        "Create a file, with its folders, or replace one that you have read. Use Edit to change part of a file.";

    protected override IReadOnlyList<Parameter> Parameters => [FilePath, Content];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(FilePath.Read(input));
        return editor.Plan(FileChanges.ForWriting(workspace, path, Content.Read(input)));
    }
}
