namespace Keel.EndToEndTests;

/// <summary>An image of one pixel.</summary>
internal static class Png
{
    public const string Base64 =
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

    public static byte[] Bytes => Convert.FromBase64String(Base64);
}
