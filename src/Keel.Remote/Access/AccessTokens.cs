using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Remote.Access;

/// <summary>Makes, loads and compares the secrets with which clients prove that they may use the server.</summary>
public static class AccessTokens
{
    /// <summary>
    /// The token file holds nothing but the token, so this prefix also serves as the file's format version.
    /// </summary>
    private const string ServerTokenPrefix = "keel1_";

    /// <summary>256 bits, which cannot be guessed.</summary>
    private const int RandomBytes = 32;

    /// <summary>Users may put a token of their own in the file. A short one could be guessed.</summary>
    private const int MinTokenLength = 32;

    /// <summary>Far more than any token needs.</summary>
    private const int MaxFileBytes = 4 * ByteSize.KiB;

    /// <summary>Returns the server's token, and creates it at the first start.</summary>
    /// <exception cref="UsageException">Other users can read the file, or it holds no usable token.</exception>
    public static async Task<string> LoadAsync(KeelPaths paths, CancellationToken cancel)
    {
        var file = paths.TokenFile;
        using var fileLock = await FileLock.TakeAsync(file, paths.ServerDir, cancel);
        if (!Path.Exists(file))
        {
            PrivateFile.Write(file, Encoding.ASCII.GetBytes($"{Generate(ServerTokenPrefix)}\n"));
        }

        if (PrivateFile.IsOpenToOthers(ResolvedPath.Resolve(file)))
        {
            throw new UsageException($"Others can read {file}. Delete it, and Keel will make a new token.");
        }

        var token = TextFile.Read(file, MaxFileBytes).Text.Trim();
        if (token.Length < MinTokenLength || !token.All(IsVisibleAscii))
        {
            throw new UsageException(
                $"{file} does not hold a token of at least {MinTokenLength} ASCII characters. "
                    + "Delete it, and Keel will make one."
            );
        }

        return token;
    }

    /// <summary>Makes a random token that is safe to use in a URL or a header.</summary>
    internal static string Generate(string prefix) =>
        prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(RandomBytes));

    internal static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>
    /// Whether a token has the expected digest. Comparing digests, and doing so in constant time, keeps the response
    /// time from revealing the length or the start of the real token.
    /// </summary>
    internal static bool Matches(byte[] expectedDigest, string token) =>
        CryptographicOperations.FixedTimeEquals(expectedDigest, Digest(token));

    private static bool IsVisibleAscii(char character) => character is > ' ' and <= '~';
}
