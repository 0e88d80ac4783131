using System.Security.Cryptography;

namespace Keel.Cli.Updating;

/// <summary>A binary or a delta that the signed manifest lists, with the checksum that vouches for it.</summary>
internal sealed record ReleaseFile(Uri Address, string Sha256, int Size)
{
    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <exception cref="IOException">The bytes are not those of this file.</exception>
    public void Verify(byte[] bytes)
    {
        if (HashOf(bytes) != Sha256)
        {
            throw new IOException($"{Address} does not have the checksum that the release states.");
        }
    }
}
