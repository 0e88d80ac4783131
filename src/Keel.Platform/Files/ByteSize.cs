namespace Keel.Platform.Files;

public static class ByteSize
{
    public const int KiB = 1024,
        MiB = 1024 * KiB;

    public static string Format(long bytes) =>
        bytes switch
        {
            < KiB => $"{bytes} bytes",
            < MiB => $"{(double)bytes / KiB:0.#} KiB",
            < 1024L * MiB => $"{(double)bytes / MiB:0.#} MiB",
            _ => $"{(double)bytes / MiB / 1024:0.#} GiB",
        };
}
