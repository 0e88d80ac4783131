using Keel.Platform.Files;
using Keel.Platform.Net;
using ZstdSharp;

namespace Keel.Cli.Updating;

/// <summary>
/// Downloads releases from the place where they are published. The server is not trusted. The manifest must carry the
/// publisher's signature, and every other file must have the checksum that the manifest gives for it.
/// </summary>
internal sealed class Feed(Uri manifestAddress, byte[] publicKey) : IDisposable
{
    // Both are far more than a real manifest or signature needs.
    private const int MaxManifestBytes = ByteSize.MiB;
    private const int MaxSignatureBytes = ByteSize.KiB;

    // A slow connection may take long over a whole binary, but must keep sending.
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan DownloadTimeout = TimeSpan.FromHours(1);

    private readonly HttpClient _http = Http.CreateClient(handler => handler.AllowAutoRedirect = true);

    public async Task<Release> FetchLatestAsync(CancellationToken cancel)
    {
        var manifest = await DownloadAsync(manifestAddress, MaxManifestBytes, cancel);
        var signature = await DownloadAsync(new Uri($"{manifestAddress.AbsoluteUri}.sig"), MaxSignatureBytes, cancel);
        return Release.Read(manifestAddress, manifest, signature, publicKey);
    }

    /// <summary>
    /// Gets the release's binary. If there is a delta for the installed binary, only the delta is downloaded. If there
    /// is none, or it fails, the whole file is.
    /// </summary>
    public async Task<(byte[] Binary, long BytesFetched)> FetchBinaryAsync(
        Release release,
        byte[] installedBinary,
        Action<string> warn,
        CancellationToken cancel
    )
    {
        var delta = release.Deltas[ReleaseFile.HashOf(installedBinary)].FirstOrDefault();
        if (delta is not null)
        {
            try
            {
                var patch = await DownloadVerifiedAsync(delta, cancel);
                var patched = ApplyPatch(installedBinary, patch, release.Binary.Size);
                release.Binary.Verify(patched);
                return (patched, delta.Size);
            }
            catch (Exception error) when (error is IOException or ZstdException)
            {
                warn($"the delta cannot be used, so the whole file is fetched. {error.Message}");
            }
        }

        var binary = await DownloadVerifiedAsync(release.Binary, cancel);
        return (binary, release.Binary.Size);
    }

    public void Dispose() => _http.Dispose();

    /// <summary>A delta is the new binary, compressed by zstd with the old binary as its dictionary.</summary>
    private static byte[] ApplyPatch(byte[] oldBinary, byte[] patch, int newSize)
    {
        var newBinary = new byte[newSize];
        using var decompressor = new Decompressor();
        decompressor.LoadDictionary(oldBinary);
        decompressor.Unwrap(patch, newBinary.AsSpan());
        return newBinary;
    }

    private async Task<byte[]> DownloadVerifiedAsync(ReleaseFile file, CancellationToken cancel)
    {
        var bytes = await DownloadAsync(file.Address, file.Size, cancel);
        file.Verify(bytes);
        return bytes;
    }

    /// <exception cref="IOException">The download failed, for any reason other than the user's interrupt.</exception>
    private async Task<byte[]> DownloadAsync(Uri address, int maxBytes, CancellationToken cancel)
    {
        try
        {
            return await DownloadWithinLimitsAsync(address, maxBytes, cancel);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw CannotFetch(address, "the server has stopped sending");
        }
        catch (Exception error) when (error is IOException or HttpRequestException)
        {
            throw CannotFetch(address, error.GetBaseException().Message.TrimEnd('.'));
        }
    }

    private async Task<byte[]> DownloadWithinLimitsAsync(Uri address, int maxBytes, CancellationToken cancel)
    {
        using var wholeDownload = new CancellationTokenSource(DownloadTimeout);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel, wholeDownload.Token);

        void RestartIdleTimer() => deadline.CancelAfter(IdleTimeout);

        static Exception TooLarge() => new IOException("it is larger than it should be");

        RestartIdleTimer();
        using var response = await _http.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
        if (!response.IsSuccessStatusCode)
        {
            throw new IOException($"the server answered {(int)response.StatusCode}");
        }

        var content = await response.Content.ReadAsStreamAsync(deadline.Token);
        await using var body = new CappedStream(content, maxBytes, TooLarge, RestartIdleTimer);
        using var bytes = new MemoryStream();
        await body.CopyToAsync(bytes, deadline.Token);
        return bytes.ToArray();
    }

    private static IOException CannotFetch(Uri address, string cause) =>
        new($"Cannot fetch {address}: {cause}. Try again later.");
}
