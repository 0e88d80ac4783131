using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Keel.Platform.Documents;

/// <summary>
/// Helpers for writing JSON with a <see cref="Utf8JsonWriter"/>. An object or array is opened with <c>using</c>, and is
/// closed at the end of that statement. After <c>using var</c>, the rest of the block writes into it.
/// </summary>
public static class JsonWriting
{
    /// <summary>The UTF-8 bytes of the one value that <paramref name="write"/> writes.</summary>
    public static ReadOnlyMemory<byte> ToBytes(Action<Utf8JsonWriter> write, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        WriteInto(buffer, write, indented);
        return buffer.WrittenMemory;
    }

    /// <summary>The UTF-8 bytes of one object with the given members.</summary>
    public static ReadOnlyMemory<byte> ToObject(Action<Utf8JsonWriter> writeMembers, bool indented = false)
    {
        return ToBytes(WriteObject, indented);

        void WriteObject(Utf8JsonWriter json)
        {
            using var scope = json.Object();
            writeMembers(json);
        }
    }

    /// <summary>One object followed by a line break, as in a file of JSON Lines.</summary>
    public static byte[] ToLine(Action<Utf8JsonWriter> writeMembers) => [.. ToObject(writeMembers).Span, (byte)'\n'];

    /// <summary>An indented document that ends with a line break.</summary>
    /// <param name="expectedBytes">The buffer's initial size. A good guess saves copying a large document.</param>
    public static ReadOnlyMemory<byte> ToFile(Action<Utf8JsonWriter> write, int expectedBytes)
    {
        var buffer = new ArrayBufferWriter<byte>(expectedBytes);
        WriteInto(buffer, write, indented: true);
        buffer.Write("\n"u8);
        return buffer.WrittenMemory;
    }

    /// <summary>The text of the one value that <paramref name="write"/> writes.</summary>
    public static string ToText(Action<Utf8JsonWriter> write, bool indented = false) =>
        Encoding.UTF8.GetString(ToBytes(write, indented).Span);

    /// <summary>A text as a JSON string, with its quotes.</summary>
    public static string Quote(string text) => ToText(json => json.WriteStringValue(text));

    /// <summary>Opens an object, which is closed when the result is disposed.</summary>
    /// <param name="name">The member's name, or null at the top level and inside an array.</param>
    public static Scope Object(this Utf8JsonWriter json, string? name = null)
    {
        WriteNameIfAny(json, name);
        json.WriteStartObject();
        return new Scope(json, isArray: false);
    }

    /// <summary>Opens an array, which is closed when the result is disposed.</summary>
    /// <param name="name">The member's name, or null at the top level and inside an array.</param>
    public static Scope Array(this Utf8JsonWriter json, string? name = null)
    {
        WriteNameIfAny(json, name);
        json.WriteStartArray();
        return new Scope(json, isArray: true);
    }

    /// <summary>Writes an object of the strings that are not null. If all are null, it writes nothing.</summary>
    public static void OptionalObject(
        this Utf8JsonWriter json,
        string? name,
        params ReadOnlySpan<(string Key, string? Value)> members
    )
    {
        if (!HasAnyValue(members))
        {
            return;
        }

        WriteNameIfAny(json, name);
        json.WriteStartObject();
        json.Members(members);
        json.WriteEndObject();
    }

    /// <summary>Writes string members into the open object, leaving out those that are null.</summary>
    public static void Members(this Utf8JsonWriter json, params ReadOnlySpan<(string Key, string? Value)> members)
    {
        foreach (var (key, value) in members)
        {
            json.Optional(key, value);
        }
    }

    /// <summary>Writes a member that is an array of strings.</summary>
    public static void StringArray(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        using var array = json.Array(name);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }
    }

    /// <summary>Writes a member that is an array with one object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        using var array = json.Array(name);
        foreach (var item in items)
        {
            using var element = json.Object();
            writeMembers(item);
        }
    }

    /// <summary>Writes a string member, unless its value is null.</summary>
    public static void Optional(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    /// <summary>Writes a number member, unless its value is null.</summary>
    public static void Optional(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    /// <summary>
    /// Writes an amount, such as a cost, without trailing zeros. A null amount is written as JSON null.
    /// </summary>
    public static void Amount(this Utf8JsonWriter json, string name, decimal? value)
    {
        WriteNameIfAny(json, name);
        json.WriteRawValue(value?.ToString("0.##########") ?? "null");
    }

    /// <summary>Writes a member whose value is JSON that has already been parsed.</summary>
    public static void Element(this Utf8JsonWriter json, string name, JsonElement value)
    {
        WriteNameIfAny(json, name);
        value.WriteTo(json);
    }

    private static void WriteInto(ArrayBufferWriter<byte> buffer, Action<Utf8JsonWriter> write, bool indented)
    {
        var options = new JsonWriterOptions
        {
            // Apostrophes and most non-ASCII text stay unescaped. That is safe outside HTML, and keeps requests small.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Indented = indented,
        };
        using var json = new Utf8JsonWriter(buffer, options);
        write(json);
    }

    private static void WriteNameIfAny(Utf8JsonWriter json, string? name)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }
    }

    private static bool HasAnyValue(ReadOnlySpan<(string Key, string? Value)> members)
    {
        foreach (var member in members)
        {
            if (member.Value is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An open object or array. Disposing of it writes the closing bracket.</summary>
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
