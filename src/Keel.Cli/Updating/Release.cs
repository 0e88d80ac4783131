using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Cli.Updating;

/// <summary>A file that the manifest vouches for.</summary>
internal sealed record Download(Uri Address, string Sha256, int Size)
{
    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public byte[] Checked(byte[] bytes) =>
        HashOf(bytes) == Sha256
            ? bytes
            : throw new IOException($"{Address} does not have the checksum that the release states.");
}

/// <summary>What <c>latest.json</c> says for this platform.</summary>
/// <param name="Deltas">By the hash of the binary that each applies to.</param>
internal sealed record Release(Version Version, Download Binary, ILookup<string?, Download> Deltas)
{
    private const int Format = 1,
        MaxBinaryBytes = 256 * ByteSize.MiB;

    public static string Platform =>
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";

    /// <summary>Nothing of it is read until its signature has been checked.</summary>
    /// <param name="key">ECDSA on P-256, as SubjectPublicKeyInfo.</param>
    public static Release Read(Uri address, byte[] manifest, byte[] signature, byte[] key)
    {
        using var signer = ECDsa.Create();
        signer.ImportSubjectPublicKeyInfo(key, out _);
        var json = signer.VerifyData(
            manifest,
            signature,
            HashAlgorithmName.SHA256,
            DSASignatureFormat.Rfc3279DerSequence
        )
            ? JsonElement.Parse(manifest)
            : throw new IOException(
                $"The signature of {address} is not the publisher's. If a release is being uploaded just now, try again later."
            );
        var own = json.Member("platforms").Member(Platform);
        return json.Number("schema_version") != Format || !Version.TryParse(json.Text("latest"), out var version)
                ? throw new IOException($"{address} is in a newer format. Install the latest release by hand.")
            : !own.IsPresent() ? throw new IOException($"The release {version} has no binary for {Platform}.")
            : new Release(
                version,
                FileOf(own),
                (own.Member("deltas").IsPresent() ? own.Member("deltas").EnumerateObject().ToList() : []).ToLookup(
                    delta => delta.Value.Text("from_sha256"),
                    delta => FileOf(delta.Value)
                )
            );

        Download FileOf(JsonElement entry) =>
            (entry.Text("url"), entry.Text("sha256"), entry.Number("size"))
                is ({ } url, { } hash, > 0 and <= MaxBinaryBytes and var size)
                ? new Download(new Uri(address, url), hash, (int)size)
                : throw new IOException($"{address} lists a file without its address, checksum or size.");
    }
}
