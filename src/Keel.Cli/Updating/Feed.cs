using Keel.Platform.Files;
using Keel.Platform.Net;
using ZstdSharp;

namespace Keel.Cli.Updating;

/// <summary>Where releases are published. The server is not trusted: a signature covers the manifest, and that covers every file.</summary>
internal sealed class Feed(Uri address, byte[] key) : IDisposable
{
    private static readonly TimeSpan SilenceLimit = TimeSpan.FromSeconds(30),
        WholeLimit = TimeSpan.FromHours(1);

    private readonly HttpClient _http = Http.CreateClient(handler => handler.AllowAutoRedirect = true);

    public async Task<Release> LatestAsync(CancellationToken cancel) =>
        Release.Read(
            address,
            await GetAsync(address, ByteSize.MiB, cancel),
            await GetAsync(new Uri($"{address.AbsoluteUri}.sig"), ByteSize.KiB, cancel),
            key
        );

    /// <returns>The new binary, and how many bytes were fetched for it.</returns>
    public async Task<(byte[] Binary, long Fetched)> FetchAsync(
        Release release,
        byte[] current,
        Action<string> warn,
        CancellationToken cancel
    )
    {
        if (release.Deltas[Download.HashOf(current)].FirstOrDefault() is { } delta)
        {
            try
            {
                using var patcher = new Decompressor();
                var (patch, patched) = (
                    delta.Checked(await GetAsync(delta.Address, delta.Size, cancel)),
                    new byte[release.Binary.Size]
                );
                patcher.LoadDictionary(current);
                patcher.Unwrap(patch, patched.AsSpan());
                return (release.Binary.Checked(patched), delta.Size);
            }
            catch (Exception error) when (error is IOException or ZstdException)
            {
                warn($"the delta cannot be used, so the whole file is fetched. {error.Message}");
            }
        }

        return (
            release.Binary.Checked(await GetAsync(release.Binary.Address, release.Binary.Size, cancel)),
            release.Binary.Size
        );
    }

    public void Dispose() => _http.Dispose();

    private async Task<byte[]> GetAsync(Uri file, int maxBytes, CancellationToken cancel)
    {
        using var whole = new CancellationTokenSource(WholeLimit);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel, whole.Token);
        deadline.CancelAfter(SilenceLimit);
        try
        {
            using var response = await _http.GetAsync(file, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            using var bytes = response.IsSuccessStatusCode
                ? new MemoryStream()
                : throw new IOException($"the server answered {(int)response.StatusCode}");
            await using var body = new CappedStream(
                await response.Content.ReadAsStreamAsync(deadline.Token),
                maxBytes,
                () => new IOException("it is larger than it should be"),
                () => deadline.CancelAfter(SilenceLimit)
            );
            await body.CopyToAsync(bytes, deadline.Token);
            return bytes.ToArray();
        }
        catch (Exception error)
            when (error is IOException or HttpRequestException
                || (error is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            throw new IOException(
                $"Cannot fetch {file}: {(error is OperationCanceledException ? "the server has stopped sending" : error.GetBaseException().Message.TrimEnd('.'))}. Try again later."
            );
        }
    }
}
