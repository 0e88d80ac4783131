using System.IO.Hashing;
using System.Text;

namespace Keel.Platform.Files;

/// <summary>
/// A hash of 32 hexadecimal digits that tells contents apart. It is not cryptographic, so a run does not have to load
/// OpenSSL for it.
/// </summary>
public static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> bytes) => XxHash128.HashToUInt128(bytes).ToString("x32");

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
