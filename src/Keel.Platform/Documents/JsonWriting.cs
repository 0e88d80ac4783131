using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>Scopes for <see cref="Utf8JsonWriter"/>, so that code which writes JSON is indented like its output.</summary>
public static class JsonWriting
{
    /// <summary>Quotes and most non-ASCII text stay unescaped, which is safe outside HTML and keeps requests small.</summary>
    public static ReadOnlyMemory<byte> ToBytes(Action<Utf8JsonWriter> write, bool indented = false) =>
        Fill(new ArrayBufferWriter<byte>(), write, indented).WrittenMemory;

    /// <summary>One object.</summary>
    public static ReadOnlyMemory<byte> ToObject(Action<Utf8JsonWriter> writeMembers, bool indented = false) =>
        ToBytes(
            json =>
            {
                using var scope = json.Object();
                writeMembers(json);
            },
            indented
        );

    /// <summary>One object, with its line end.</summary>
    public static byte[] ToLine(Action<Utf8JsonWriter> writeMembers) => [.. ToObject(writeMembers).Span, (byte)'\n'];

    /// <summary>Indented, and with a last line break. A large document is spared the copies of a growing buffer.</summary>
    public static ReadOnlyMemory<byte> ToFile(Action<Utf8JsonWriter> write, int expectedBytes)
    {
        var buffer = Fill(new ArrayBufferWriter<byte>(expectedBytes), write, indented: true);
        buffer.Write("\n"u8);
        return buffer.WrittenMemory;
    }

    public static string ToText(Action<Utf8JsonWriter> write, bool indented = false) =>
        System.Text.Encoding.UTF8.GetString(ToBytes(write, indented).Span);

    /// <summary>A JSON string, with its quotes.</summary>
    public static string Quote(string text) => ToText(json => json.WriteStringValue(text));

    public static Scope Object(this Utf8JsonWriter json, string? name = null)
    {
        Name(json, name).WriteStartObject();
        return new Scope(json, isArray: false);
    }

    public static Scope Array(this Utf8JsonWriter json, string? name = null)
    {
        Name(json, name).WriteStartArray();
        return new Scope(json, isArray: true);
    }

    /// <summary>Writes an object of string members, leaving out null ones, or nothing at all if every one is null.</summary>
    public static void Strings(
        this Utf8JsonWriter json,
        string? name,
        params ReadOnlySpan<(string Key, string? Value)> members
    )
    {
        var started = false;
        foreach (var (key, value) in members)
        {
            if (value is not null && !started)
            {
                Name(json, name).WriteStartObject();
                started = true;
            }

            json.Optional(key, value);
        }

        if (started)
        {
            json.WriteEndObject();
        }
    }

    /// <summary>Writes string members into the open object, leaving out null ones.</summary>
    public static void Members(this Utf8JsonWriter json, params ReadOnlySpan<(string Key, string? Value)> members)
    {
        foreach (var (key, value) in members)
        {
            json.Optional(key, value);
        }
    }

    public static void StringArray(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        using var array = json.Array(name);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }
    }

    /// <summary>Writes an array with one object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        using var array = json.Array(name);
        foreach (var item in items)
        {
            using var element = json.Object();
            writeMembers(item);
        }
    }

    public static void Optional(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    public static void Optional(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    /// <summary>Writes null for an amount that is unknown.</summary>
    public static void Amount(this Utf8JsonWriter json, string name, decimal? value) =>
        Name(json, name).WriteRawValue(value?.ToString("0.##########") ?? "null");

    public static void Element(this Utf8JsonWriter json, string name, JsonElement value) =>
        value.WriteTo(Name(json, name));

    private static ArrayBufferWriter<byte> Fill(
        ArrayBufferWriter<byte> buffer,
        Action<Utf8JsonWriter> write,
        bool indented
    )
    {
        using var json = new Utf8JsonWriter(
            buffer,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = indented }
        );
        write(json);
        return buffer;
    }

    private static Utf8JsonWriter Name(Utf8JsonWriter json, string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        return json;
    }

    public readonly struct Scope(Utf8JsonWriter json, bool isArray) : IDisposable
    {
        public void Dispose()
        {
            if (isArray)
            {
                json.WriteEndArray();
            }
            else
            {
                json.WriteEndObject();
            }
        }
    }
}
