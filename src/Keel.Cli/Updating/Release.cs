using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Cli.Updating;

/// <summary>What the manifest, <c>latest.json</c>, says for this platform.</summary>
/// <param name="Deltas">The deltas, by the hash of the older binary that each applies to.</param>
internal sealed record Release(Version Version, ReleaseFile Binary, ILookup<string?, ReleaseFile> Deltas)
{
    private const int ManifestFormat = 1;

    // A download is held in memory. This is four times the size limit for a released binary.
    private const int MaxFileBytes = 256 * ByteSize.MiB;

    /// <summary>Checks the manifest's signature, and only then parses it.</summary>
    /// <param name="address">Where the manifest came from. The addresses in it are relative to this.</param>
    /// <param name="publicKey">An ECDSA key on P-256, as SubjectPublicKeyInfo.</param>
    public static Release Read(Uri address, byte[] manifest, byte[] signature, byte[] publicKey)
    {
        if (!IsSignedBy(publicKey, manifest, signature))
        {
            throw new IOException(
                $"The signature of {address} is not the publisher's. "
                    + "If a release is being uploaded just now, try again later."
            );
        }

        var json = JsonElement.Parse(manifest);
        if (json.Number("schema_version") != ManifestFormat || !Version.TryParse(json.Text("latest"), out var version))
        {
            throw new IOException($"{address} is in a newer format. Install the latest release by hand.");
        }

        var platform = CurrentPlatformName();
        var entry = json.Member("platforms").Member(platform);
        if (!entry.IsPresent())
        {
            throw new IOException($"The release {version} has no binary for {platform}.");
        }

        return new Release(version, ReadFile(entry, address), ReadDeltas(entry.Member("deltas"), address));
    }

    private static bool IsSignedBy(byte[] publicKey, byte[] manifest, byte[] signature)
    {
        using var key = ECDsa.Create();
        key.ImportSubjectPublicKeyInfo(publicKey, out _);
        return key.VerifyData(manifest, signature, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence);
    }

    /// <summary>A name such as <c>linux-x64</c>.</summary>
    private static string CurrentPlatformName()
    {
        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        if (OperatingSystem.IsWindows())
        {
            return $"win-{processor}";
        }

        return OperatingSystem.IsMacOS() ? $"osx-{processor}" : $"linux-{processor}";
    }

    private static ILookup<string?, ReleaseFile> ReadDeltas(JsonElement deltas, Uri manifestAddress)
    {
        List<JsonElement> entries = [];
        if (deltas.IsPresent())
        {
            entries.AddRange(deltas.EnumerateObject().Select(member => member.Value));
        }

        return entries.ToLookup(entry => entry.Text("from_sha256"), entry => ReadFile(entry, manifestAddress));
    }

    private static ReleaseFile ReadFile(JsonElement entry, Uri manifestAddress)
    {
        var url = entry.Text("url");
        var checksum = entry.Text("sha256");
        var size = entry.Number("size") ?? 0;
        if (url is null || checksum is null || size <= 0 || size > MaxFileBytes)
        {
            throw new IOException($"{manifestAddress} lists a file without its address, checksum or size.");
        }

        return new ReleaseFile(new Uri(manifestAddress, url), checksum, (int)size);
    }
}
