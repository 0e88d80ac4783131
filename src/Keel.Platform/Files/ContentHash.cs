using System.IO.Hashing;

namespace Keel.Platform.Files;

/// <summary>Tells contents apart. It is not cryptographic, which spares each run the loading of OpenSSL.</summary>
public static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> bytes) => XxHash128.HashToUInt128(bytes).ToString("x32");

    public static string Of(string text) => Of(System.Text.Encoding.UTF8.GetBytes(text));
}
