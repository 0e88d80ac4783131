using System.Text;
using System.Text.Json;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Embedded.Notebooks;

/// <summary>Finds the language and the code cells of a Jupyter notebook, with their positions in its JSON.</summary>
internal sealed class Notebook
{
    /// <summary>The outputs of widgets and charts nest more deeply than the reader allows by default.</summary>
    private const int MaxJsonDepth = 1000;

    private readonly byte[] _json;

    /// <summary>The reader counts bytes. These are the last position that was converted, in both units.</summary>
    private int _byteOffset;
    private int _charOffset;

    private Notebook(string text) => _json = Encoding.UTF8.GetBytes(text);

    /// <summary>The language of the kernel, in lower case.</summary>
    public string Language { get; private set; } = "python";

    public bool IsPython => Language.StartsWith("python") || Language.StartsWith("ipython");

    /// <summary>For each code cell, the contents of the strings that make up its source.</summary>
    public List<List<Extent>> Cells { get; } = [];

    /// <summary>False if the JSON has an error. The cells before the error are still known.</summary>
    public bool IsComplete { get; private set; } = true;

    public static bool IsNotebook(string path) => path.EndsWith(".ipynb", StringComparison.Ordinal);

    public static Notebook Read(string text)
    {
        var notebook = new Notebook(text);
        var reader = new Utf8JsonReader(notebook._json, new JsonReaderOptions { MaxDepth = MaxJsonDepth });
        try
        {
            notebook.ReadMembers(ref reader);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            notebook.IsComplete = false;
        }

        return notebook;
    }

    /// <summary>
    /// Moves to the value of an object's next member, and returns its name. Null at the object's end.
    /// </summary>
    private static string? NextMember(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.PropertyName)
        {
            return null;
        }

        var name = reader.GetString();
        reader.Read();
        return name;
    }

    /// <summary>Looks at members of any depth, since version 3 of the format keeps its cells in worksheets.</summary>
    private void ReadMembers(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            if (reader.TokenType != JsonTokenType.PropertyName)
            {
                continue;
            }

            var name = reader.GetString();
            reader.Read();
            if (name == "cells" && reader.TokenType == JsonTokenType.StartArray)
            {
                ReadCells(ref reader);
            }
            else if (name is "kernelspec" or "language_info" && reader.TokenType == JsonTokenType.StartObject)
            {
                ReadLanguage(ref reader, key: name == "kernelspec" ? "language" : "name");
            }
        }
    }

    private void ReadLanguage(ref Utf8JsonReader reader, string key)
    {
        while (NextMember(ref reader) is { } name)
        {
            if (name == key && reader.TokenType == JsonTokenType.String)
            {
                Language = reader.GetString()!.ToLowerInvariant();
            }

            reader.Skip();
        }
    }

    private void ReadCells(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            ReadCell(ref reader);
        }
    }

    private void ReadCell(ref Utf8JsonReader reader)
    {
        var isCode = false;
        List<Extent> source = [];
        while (NextMember(ref reader) is { } name)
        {
            if (name == "cell_type")
            {
                isCode = reader.ValueTextEquals("code"u8);
            }
            else if (name is "source" or "input")
            {
                source = ReadStrings(ref reader);
            }

            reader.Skip();
        }

        if (isCode)
        {
            Cells.Add(source);
        }
    }

    /// <summary>Reads one string, or an array of them.</summary>
    private List<Extent> ReadStrings(ref Utf8JsonReader reader)
    {
        if (reader.TokenType == JsonTokenType.String)
        {
            return [ContentOfString(reader)];
        }

        List<Extent> contents = [];
        var isArray = reader.TokenType == JsonTokenType.StartArray;
        while (isArray && reader.Read() && reader.TokenType == JsonTokenType.String)
        {
            contents.Add(ContentOfString(reader));
        }

        return contents;
    }

    private Extent ContentOfString(in Utf8JsonReader reader)
    {
        var afterQuote = (int)reader.TokenStartIndex + 1;
        _charOffset += Encoding.UTF8.GetCharCount(_json.AsSpan(_byteOffset..afterQuote));
        _byteOffset = afterQuote;
        return new Extent(_charOffset, _charOffset + Encoding.UTF8.GetCharCount(reader.ValueSpan));
    }
}
