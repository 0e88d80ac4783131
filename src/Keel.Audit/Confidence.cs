using Keel.Audit.Flow.Packing;

namespace Keel.Audit;

/// <summary>How much is known of who supplies the input of a flow, from least to most.</summary>
public enum Confidence
{
    /// <summary>The input comes from this machine: arguments, the environment or files.</summary>
    Local,

    /// <summary>
    /// Outsiders may supply the input, but no request was traced to it. It is a parameter that code outside the project
    /// fills, another service's reply, text from the page, or the name of an entry in an archive.
    /// </summary>
    Open,

    /// <summary>The input comes from a source that a model knows to be remote.</summary>
    Traced,
}

/// <summary>Gives a <see cref="Confidence"/> its name in reports, and its form in packed results.</summary>
public static class Confidences
{
    public static string Name(this Confidence confidence) => confidence.ToString().ToLowerInvariant();

    internal static void WriteConfidence(this ByteWriter output, Confidence? confidence)
    {
        output.WriteFlag(confidence is not null);
        if (confidence is { } known)
        {
            output.WriteNumber((int)known);
        }
    }

    internal static Confidence? ReadConfidence(this ByteReader input) =>
        input.ReadFlag() ? (Confidence)input.ReadInt() : null;
}
