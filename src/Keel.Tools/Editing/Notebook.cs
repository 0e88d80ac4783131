using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// The text of a Jupyter notebook, and where each cell lies in it. An edit is a change to the text of one cell, so
/// that the other cells keep every byte.
/// </summary>
internal sealed class Notebook
{
    /// <summary>Cells have ids from notebook format 4.5 on. Earlier formats do not allow them.</summary>
    private const int FirstMinorVersionWithIds = 5;

    private const int IdLength = 8;

    /// <summary>
    /// A cell is nested two levels deep in the JSON: inside the notebook object, and inside its list of cells.
    /// </summary>
    private const int DepthOfCell = 2;

    private const int MaxIndentSize = 8;

    private readonly string _text;

    /// <summary>The position just after the bracket that opens the list of cells.</summary>
    private readonly int _listStart;

    private readonly List<Cell> _cells;

    /// <summary>The line break and the indentation before each cell. It is empty if the JSON is compact.</summary>
    private readonly string _cellIndent = "";

    private Notebook(string text, int listStart, List<Cell> cells)
    {
        _text = text;
        _listStart = listStart;
        _cells = cells;
        if (cells.Count > 0 && text[listStart..cells[0].Start].Contains('\n'))
        {
            var lineBreak = text.LastIndexOf('\n', cells[0].Start);
            _cellIndent = text[lineBreak..cells[0].Start];
        }
    }

    /// <exception cref="ToolException">The text is not a notebook.</exception>
    public static Notebook Parse(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var offsets = new CharacterOffsets(bytes);
        var reader = new Utf8JsonReader(bytes);
        try
        {
            MoveIntoListOfCells(ref reader);
            var listStart = offsets.Advance(reader.BytesConsumed);

            List<Cell> cells = [];
            while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
            {
                var start = offsets.Advance(reader.TokenStartIndex);
                var value = JsonNode.Parse(ref reader)!.AsObject();
                var end = offsets.Advance(reader.BytesConsumed);
                cells.Add(new Cell(start, end, value));
            }

            return new Notebook(text, listStart, cells);
        }
        catch (JsonException error)
        {
            throw new ToolException($"This is not a notebook. {error.Message}");
        }
    }

    /// <summary>
    /// Finds a cell by its id, or else by its number, which may be written as <c>3</c> or <c>cell-3</c>.
    /// </summary>
    public int IndexOf(string id)
    {
        var index = _cells.FindIndex(cell => cell.Value["id"]?.ToString() == id);
        if (index >= 0)
        {
            return index;
        }

        if (int.TryParse(id.Replace("cell-", ""), out var number) && number >= 0 && number < _cells.Count)
        {
            return number;
        }

        throw new ToolException($"There is no cell '{id}'. The notebook has {_cells.Count}.");
    }

    public JsonObject CellAt(int index) => _cells[index].Value;

    /// <summary>
    /// Creates a cell with no type or source yet. It gets an id if this notebook's format version has ids.
    /// </summary>
    public JsonObject NewCell()
    {
        var cell = new JsonObject { ["metadata"] = new JsonObject() };
        if (JsonElement.Parse(_text).Number("nbformat_minor") >= FirstMinorVersionWithIds)
        {
            cell["id"] = Guid.NewGuid().ToString("N")[..IdLength];
        }

        return cell;
    }

    /// <param name="index">The cell that the new one follows, or null to put it first.</param>
    public TextChange InsertAfter(int? index, JsonObject cell)
    {
        var text = _cellIndent + Format(cell);
        if (index is not null)
        {
            return new TextChange(_cells[index.Value].End, 0, $",{text}");
        }

        return new TextChange(_listStart, 0, _cells.Count > 0 ? $"{text}," : text);
    }

    public TextChange Replace(int index, JsonObject cell)
    {
        var old = _cells[index];
        return new TextChange(old.Start, old.End - old.Start, Format(cell));
    }

    /// <summary>
    /// Deletes a cell and the comma before it. For the first cell, the comma after it is deleted instead.
    /// </summary>
    public TextChange Delete(int index)
    {
        var start = _cells[index].Start;
        var end = _cells[index].End;
        if (index > 0)
        {
            start = _cells[index - 1].End;
        }
        else if (_cells.Count > 1)
        {
            end = _cells[1].Start;
        }

        return new TextChange(start, end - start, "");
    }

    private static void MoveIntoListOfCells(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            var isTopLevelKey = reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 };
            if (isTopLevelKey && reader.ValueTextEquals("cells"))
            {
                break;
            }
        }

        if (!reader.Read() || reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException("It has no list of cells.");
        }
    }

    /// <summary>Writes a cell with sorted keys, as Jupyter does, and indented like its neighbours.</summary>
    private string Format(JsonObject cell)
    {
        var sorted = new JsonObject();
        foreach (var (key, value) in cell.OrderBy(member => member.Key, StringComparer.Ordinal))
        {
            sorted[key] = value?.DeepClone();
        }

        var options = new JsonSerializerOptions
        {
            WriteIndented = _cellIndent is not "",
            IndentSize = Math.Clamp(_cellIndent.Length / DepthOfCell, 1, MaxIndentSize),
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return sorted.ToJsonString(options).Replace("\n", _cellIndent);
    }

    private sealed record Cell(int Start, int End, JsonObject Value);

    /// <summary>
    /// Converts UTF-8 byte offsets to character offsets. The offsets must come in ascending order, because each call
    /// continues counting from the previous one.
    /// </summary>
    private sealed class CharacterOffsets(byte[] bytes)
    {
        private int _byteOffset;
        private int _characterOffset;

        public int Advance(long byteOffset)
        {
            _characterOffset += Encoding.UTF8.GetCharCount(bytes.AsSpan(_byteOffset..(int)byteOffset));
            _byteOffset = (int)byteOffset;
            return _characterOffset;
        }
    }
}
