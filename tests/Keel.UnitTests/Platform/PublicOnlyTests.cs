using System.Net;
using Keel.Platform.Net;

namespace Keel.UnitTests.Platform;

/// <summary>Names are resolved and connections are made by stand-ins, so nothing here touches a network.</summary>
public sealed class PublicOnlyTests
{
    private readonly List<EndPoint> _connected = [];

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
        Assert.Contains("not a public address", await FailureAsync(url, () => ["93.184.215.14", "10.0.0.1"]));
        Assert.Empty(_connected);
    }

    [Fact]
    public async Task The_address_that_was_checked_is_the_one_connected_to()
    {
        var answers = new Queue<string[]>([
            ["93.184.215.14"],
            ["127.0.0.1"],
        ]);
        await FailureAsync("http://changing.test:8080/", answers.Dequeue);
        Assert.Equal([IPEndPoint.Parse("93.184.215.14:8080")], _connected);
    }

    private async Task<string> FailureAsync(string url, Func<string[]> resolve)
    {
        HttpClient.DefaultProxy = new WebProxy();
        using var http = new PublicOnly([])
        {
            Resolve = (_, _) => Task.FromResult(Array.ConvertAll(resolve(), IPAddress.Parse)),
            Connect = (target, _) =>
            {
                _connected.Add(target);
                throw new IOException("The stand-in connects to nothing.");
            },
        }.CreateClient();
        return (await Assert.ThrowsAsync<HttpRequestException>(() => http.GetAsync(url))).GetBaseException().Message;
    }
}
