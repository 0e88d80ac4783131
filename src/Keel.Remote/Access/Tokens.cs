using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Remote.Access;

public static class Tokens
{
    private const int MinLength = 32;

    /// <summary>The server's token, made at the first start. The file is the token and nothing else; its prefix is its version.</summary>
    public static async Task<string> LoadAsync(KeelPaths paths, CancellationToken cancel)
    {
        var file = paths.TokenFile;
        using var held = await FileLock.TakeAsync(file, paths.ServerDir, cancel);
        if (!Path.Exists(file))
        {
            PrivateFile.Write(file, Encoding.ASCII.GetBytes($"{New("keel1_")}\n"));
        }

        return PrivateFile.IsOpenToOthers(ResolvedPath.Resolve(file))
                ? throw new UsageException($"Others can read {file}. Delete it, and Keel will make a new token.")
            : TextFile.Read(file, 4 * ByteSize.KiB, null).Text.Trim() is { Length: >= MinLength } token
            && token.All(c => c is > ' ' and <= '~')
                ? token
            : throw new UsageException(
                $"{file} does not hold a token of at least {MinLength} ASCII characters. Delete it, and Keel will make one."
            );
    }

    internal static string New(string prefix) => prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    internal static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    /// <summary>Digests are compared, and in constant time, so that neither a token's length nor its start shows in the delay.</summary>
    internal static bool Matches(byte[] digest, string given) =>
        CryptographicOperations.FixedTimeEquals(digest, Digest(given));
}
