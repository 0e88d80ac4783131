namespace Keel.Platform.Files;

/// <summary>Units of size, and the wording of a size in a message.</summary>
public static class ByteSize
{
    public const int KiB = 1024;
    public const int MiB = 1024 * KiB;

    private const int GiB = 1024 * MiB;

    /// <summary>Writes a size in the largest unit that fits, such as <c>1.5 MiB</c>.</summary>
    public static string Format(long bytes) =>
        bytes switch
        {
            < KiB => $"{bytes} bytes",
            < MiB => $"{(double)bytes / KiB:0.#} KiB",
            < GiB => $"{(double)bytes / MiB:0.#} MiB",
            _ => $"{(double)bytes / GiB:0.#} GiB",
        };
}
