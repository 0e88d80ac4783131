using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Only the text of the one cell changes, so the others keep every byte.</summary>
internal sealed partial class NotebookEditTool(Workspace workspace, FileEditor editor)
    : Tool(
        "NotebookEdit",
        "Replace, insert or delete one cell of a Jupyter notebook. A new cell goes after cell_id, or first.",
        """
        {"type":"object","properties":{
          "notebook_path":{"type":"string"},"cell_id":{"type":"string","description":"Its id, or its number from 0"},"new_source":{"type":"string"},
          "cell_type":{"type":"string","enum":["code","markdown"]},"edit_mode":{"type":"string","enum":["replace","insert","delete"]}},
         "required":["notebook_path"]}
        """,
        Loading.OnDemand
    )
{
    public override ToolPlan Describe(ToolInput input) =>
        editor.Plan(workspace.Splicing(workspace.Resolve(input.Text("notebook_path")), (text, restore) =>
            {
                var (start, cells) = Cells(text);
                var id = input.OptionalText("cell_id") ?? input.OptionalText("cell_number");
                var at =
                    id is null ? -1
                    : cells.FindIndex(cell => cell.Value["id"]?.ToString() == id) is >= 0 and var found ? found
                    : int.TryParse(id.Replace("cell-", ""), out var number) && number >= 0 && number < cells.Count
                        ? number
                    : throw new ToolException($"There is no cell '{id}'. The notebook has {cells.Count}.");
                var (from, to, old) = at >= 0 ? cells[at] : (start, start, []);
                var indent =
                    cells is [var first, ..] && text[start..first.From].Contains('\n')
                        ? text[text.LastIndexOf('\n', first.From)..first.From]
                        : "";
                return (input.OptionalText("edit_mode") ?? "replace", at) switch
                {
                    ("insert", _) when Cell(NewCell(text), input, restore, indent) is var cell =>
                    [
                        new TextChange(
                            to,
                            0,
                            at >= 0 ? $",{indent}{cell}" : $"{indent}{cell}{(cells.Count > 0 ? "," : "")}"
                        ),
                    ],
                    ("replace", >= 0) => [new TextChange(from, to - from, Cell(old, input, restore, indent))],
                    ("delete", > 0) => [new TextChange(cells[at - 1].To, to - cells[at - 1].To, "")],
                    ("delete", 0) => [new TextChange(from, (cells.Count > 1 ? cells[1].From : to) - from, "")],
                    _ => throw new ToolException("edit_mode is replace or delete, each with a cell_id, or insert."),
                };
            }));

    /// <summary>Cells have ids from format 4.5 on, and may have none before.</summary>
    private static JsonObject NewCell(string notebook) =>
        JsonElement.Parse(notebook).Number("nbformat_minor") >= 5
            ? new JsonObject { ["id"] = Guid.NewGuid().ToString("N")[..8], ["metadata"] = new JsonObject() }
            : new JsonObject { ["metadata"] = new JsonObject() };

    private static string Cell(JsonObject cell, ToolInput input, Func<string, string> restore, string indent)
    {
        var type = input.OptionalText("cell_type") ?? cell["cell_type"]?.ToString() ?? "code";
        cell["cell_type"] = type is "code" or "markdown" or "raw"
            ? type
            : throw new ToolException("cell_type is code or markdown.");
        cell["source"] = new JsonArray([
            .. Line()
                .Matches(PlainLines.Normalise(restore(input.Text("new_source"))))
                .Select(line => (JsonNode)line.Value),
        ]);
        _ = cell.Remove("outputs") | cell.Remove("execution_count");
        if (type == "code")
        {
            (cell["outputs"], cell["execution_count"]) = (new JsonArray(), null);
        }

        var sorted = new JsonObject(
            cell.OrderBy(member => member.Key, StringComparer.Ordinal)
                .Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))
        );
        var options = new JsonSerializerOptions
        {
            WriteIndented = indent is not "",
            IndentSize = Math.Clamp(indent.Length / 2, 1, 8),
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return sorted.ToJsonString(options).Replace("\n", indent);
    }

    /// <summary>Where the list of cells opens, and where each lies.</summary>
    private static (int Start, List<(int From, int To, JsonObject Value)> Cells) Cells(string text)
    {
        var (bytes, counted, offset) = (Encoding.UTF8.GetBytes(text), 0, 0);
        var reader = new Utf8JsonReader(bytes);
        try
        {
            while (
                reader.Read()
                && !(
                    reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 }
                    && reader.ValueTextEquals("cells")
                )
            ) { }
            var start =
                reader.Read() && reader.TokenType == JsonTokenType.StartArray
                    ? Offset(reader.BytesConsumed)
                    : throw new JsonException("It has no list of cells.");
            List<(int From, int To, JsonObject Value)> cells = [];
            while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
            {
                var (from, value) = (Offset(reader.TokenStartIndex), JsonNode.Parse(ref reader)!.AsObject());
                cells.Add((from, Offset(reader.BytesConsumed), value));
            }

            return (start, cells);
        }
        catch (JsonException error)
        {
            throw new ToolException($"This is not a notebook. {error.Message}");
        }

        int Offset(long inBytes) =>
            offset += Encoding.UTF8.GetCharCount(bytes.AsSpan(counted..(counted = (int)inBytes)));
    }

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();
}
