using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Replaces, inserts or deletes one cell of a Jupyter notebook.</summary>
internal sealed partial class NotebookEditTool(Workspace workspace, FileEditor editor)
    : Tool(ToolCatalog.NotebookEdit, Loading.OnDemand)
{
    private static readonly RequiredTextParameter NotebookPath = new("notebook_path");
    private static readonly OptionalTextParameter CellId = new("cell_id")
    {
        Description = "Its id, or its number from 0",
    };
    private static readonly OptionalTextParameter NewSource = new("new_source");
    private static readonly OptionalTextParameter CellType = new("cell_type") { Choices = ["code", "markdown"] };
    private static readonly OptionalTextParameter EditMode = new("edit_mode")
    {
        Choices = ["replace", "insert", "delete"],
    };

    /// <summary>This parameter is not in the schema. It is used when <see cref="CellId"/> is missing.</summary>
    private static readonly OptionalTextParameter CellNumber = new("cell_number");

    public override string Description =>
        "Replace, insert or delete one cell of a Jupyter notebook. A new cell goes after cell_id, or first.";

    protected override IReadOnlyList<Parameter> Parameters => [NotebookPath, CellId, NewSource, CellType, EditMode];

    public override ToolPlan Describe(ToolInput input)
    {
        var path = workspace.Resolve(NotebookPath.Read(input));
        var change = FileChanges.ForSplicing(workspace, path, (text, restoreSecrets) =>
            [EditCell(Notebook.Parse(text), input, restoreSecrets)]
        );
        return editor.Plan(change);
    }

    private static TextChange EditCell(Notebook notebook, ToolInput input, Func<string, string> restoreSecrets)
    {
        var id = CellId.Read(input) ?? CellNumber.Read(input);
        int? index = id is null ? null : notebook.IndexOf(id);
        var mode = EditMode.Read(input) ?? "replace";
        if (mode == "insert")
        {
            var cell = notebook.NewCell();
            FillCell(cell, input, restoreSecrets);
            return notebook.InsertAfter(index, cell);
        }

        if (mode == "replace" && index is not null)
        {
            var cell = notebook.CellAt(index.Value);
            FillCell(cell, input, restoreSecrets);
            return notebook.Replace(index.Value, cell);
        }

        if (mode == "delete" && index is not null)
        {
            return notebook.Delete(index.Value);
        }

        throw new ToolException("edit_mode is replace or delete, each with a cell_id, or insert.");
    }

    /// <summary>Sets a cell's type and source, and clears the output of its old source.</summary>
    private static void FillCell(JsonObject cell, ToolInput input, Func<string, string> restoreSecrets)
    {
        var type = CellType.Read(input) ?? cell["cell_type"]?.ToString() ?? "code";
        if (type is not ("code" or "markdown" or "raw"))
        {
            throw new ToolException("cell_type is code or markdown.");
        }

        var source = PlainLines.Normalise(restoreSecrets(NewSource.Require(input)));
        var sourceLines = LineWithBreak().Matches(source).Select(line => (JsonNode)line.Value);
        cell["cell_type"] = type;
        cell["source"] = new JsonArray([.. sourceLines]);

        cell.Remove("outputs");
        cell.Remove("execution_count");
        if (type == "code")
        {
            cell["outputs"] = new JsonArray();
            cell["execution_count"] = null;
        }
    }

    /// <summary>
    /// Matches one line, including its line break if it has one. A notebook stores a cell's source as a list of such
    /// lines.
    /// </summary>
    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex LineWithBreak();
}
