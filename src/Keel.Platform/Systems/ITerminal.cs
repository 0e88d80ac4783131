namespace Keel.Platform.Systems;

/// <summary>What <see cref="Processes.Tty"/> needs of a system. Input and output are UTF-8 with VT sequences on each.</summary>
internal interface ITerminal : IDisposable
{
    /// <summary>Zeros if it is not known.</summary>
    (int Columns, int Rows) Size { get; }

    void SetRaw(bool isRaw);

    void Guard(string reset);

    void Write(string text);

    void Wake();

    int Read(Span<byte> buffer, int milliseconds);
}

/// <summary>What <see cref="Processes.Stdio"/> needs of a system.</summary>
internal interface IStandardStream
{
    bool IsTerminal { get; }

    int Columns { get; }

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Null if nothing came in time.</summary>
    int? Read(Span<byte> buffer, int milliseconds);
}
