using Keel.Platform.Processes;

namespace Keel.Platform.Systems;

/// <summary>What <see cref="Stdio"/> needs of a system.</summary>
internal interface IStandardStream
{
    bool IsTerminal { get; }

    /// <inheritdoc cref="Stdio.Columns"/>
    int Columns { get; }

    /// <inheritdoc cref="Stdio.Write"/>
    void Write(ReadOnlySpan<byte> bytes);

    /// <inheritdoc cref="Stdio.Read"/>
    int? Read(Span<byte> buffer, int milliseconds);
}
