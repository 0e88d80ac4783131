using System.Net;
using Keel.Platform.Net;

namespace Keel.UnitTests.Platform;

/// <summary>Names are resolved and connections are made by stand-ins, so nothing here touches a network.</summary>
public sealed class PublicOnlyTests
{
    private const string PublicAddress = "93.184.215.14";

    private readonly List<EndPoint> _connectionAttempts = [];

    [Theory]
    [InlineData("http://127.0.0.1/")]
    [InlineData("http://2130706433/")]
    [InlineData("http://0x7f.1/")]
    [InlineData("http://0.0.0.0/")]
    [InlineData("http://10.1.2.3/")]
    [InlineData("http://100.64.0.1/")]
    [InlineData("http://169.254.169.254/")]
    [InlineData("http://172.31.0.1/")]
    [InlineData("http://192.168.0.1/")]
    [InlineData("http://224.0.0.1/")]
    [InlineData("http://[::1]/")]
    [InlineData("http://[::ffff:10.0.0.1]/")]
    [InlineData("http://[64:ff9b::a00:1]/")]
    [InlineData("http://[2002:a00:1::]/")]
    [InlineData("http://[fd00::1]/")]
    [InlineData("http://[fe80::1]/")]
    [InlineData("http://mixed.test/")]
    public async Task An_address_that_is_not_public_is_never_connected_to(string url)
    {
        // Only mixed.test is looked up. One private address among its answers is enough for it to be refused.
        var message = await FetchAndGetFailureAsync(url, resolve: () => [PublicAddress, "10.0.0.1"]);

        Assert.Contains("not a public address", message);
        Assert.Empty(_connectionAttempts);
    }

    [Fact]
    public async Task The_address_that_was_checked_is_the_one_connected_to()
    {
        var answers = new Queue<string[]>();
        answers.Enqueue([PublicAddress]);
        answers.Enqueue(["127.0.0.1"]);

        await FetchAndGetFailureAsync("http://changing.test:8080/", resolve: answers.Dequeue);

        Assert.Equal([IPEndPoint.Parse($"{PublicAddress}:8080")], _connectionAttempts);
    }

    /// <summary>Every request fails: either it is refused, or the stand-in records it and does not connect.</summary>
    private async Task<string> FetchAndGetFailureAsync(string url, Func<string[]> resolve)
    {
        // Otherwise a proxy in this machine's variables would be the address that is recorded.
        HttpClient.DefaultProxy = new WebProxy();
        var publicOnly = new PublicAddressGuard(exempt: [])
        {
            Resolve = (_, _) => Task.FromResult(Array.ConvertAll(resolve(), IPAddress.Parse)),
            Connect = RecordAndFail,
        };
        using var http = publicOnly.CreateClient();

        var error = await Assert.ThrowsAsync<HttpRequestException>(() => http.GetAsync(url));
        return error.GetBaseException().Message;
    }

    private Task<Stream> RecordAndFail(EndPoint target, CancellationToken cancel)
    {
        _connectionAttempts.Add(target);
        throw new IOException("The stand-in connects to nothing.");
    }
}
