using System.Text.Json;
using System.Text.Json.Serialization;
using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Remote.Json;

/// <summary>
/// Writes the records of Keel's own protocols. Each record type must be listed on its protocol's
/// <see cref="JsonSerializerContext"/>, and so must every type that is stored in a member declared as
/// <see cref="object"/>. A record that has such a member must be listed with the generation mode <c>Metadata</c>.
/// <para>
/// Text is escaped by the writer that <see cref="JsonWriting"/> makes. A context must not name an encoder or
/// converters of its own, because the serializer would then stop using the generated writing code.
/// </para>
/// </summary>
public static class MessageWriter
{
    public static ReadOnlyMemory<byte> ToBytes(object message, JsonSerializerContext protocol) =>
        JsonWriting.ToBytes(writer => JsonSerializer.Serialize(writer, message, message.GetType(), protocol));

    /// <summary>Prints a message as one line, in one write so that the lines of two threads cannot mix.</summary>
    public static void PrintLine(object message, JsonSerializerContext protocol)
    {
        byte[] line = [.. ToBytes(message, protocol).Span, (byte)'\n'];
        Stdio.Output.Write(line);
    }

    /// <summary>Rounds an amount as the protocols show it: to ten places at most, without trailing zeros.</summary>
    public static decimal? RoundCost(decimal? dollars)
    {
        if (dollars is null)
        {
            return null;
        }

        // A decimal keeps its trailing zeros, and the writer would print them. Formatting drops them.
        return decimal.Parse(dollars.Value.ToString("0.##########"));
    }
}
