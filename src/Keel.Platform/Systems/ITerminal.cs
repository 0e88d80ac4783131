using Keel.Platform.Processes;

namespace Keel.Platform.Systems;

/// <summary>What <see cref="Tty"/> needs of a system. Input and output are always UTF-8 with VT sequences.</summary>
internal interface ITerminal : IDisposable
{
    /// <summary>The size of the window, or zeros if it is not known.</summary>
    (int Columns, int Rows) Size { get; }

    /// <inheritdoc cref="Tty.SetRaw"/>
    void SetRaw(bool isRaw);

    /// <inheritdoc cref="Tty.RestoreOnCrash"/>
    void RestoreOnCrash(string reset);

    void Write(string text);

    /// <inheritdoc cref="Tty.Wake"/>
    void Wake();

    /// <inheritdoc cref="Tty.Read"/>
    int Read(Span<byte> buffer, int milliseconds);
}
