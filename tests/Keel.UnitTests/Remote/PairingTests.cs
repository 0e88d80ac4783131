using Keel.Remote;
using Keel.Remote.Access;

namespace Keel.UnitTests.Remote;

public sealed class PairingTests
{
    [Fact]
    public void Codes_and_devices_expire()
    {
        using var scratch = new Scratch();
        var clock = new Clock();
        var pairing = new Pairing(scratch.Root, clock);
        var deviceToken = pairing.ExchangeCode(NewCode(pairing));
        var unusedCode = NewCode(pairing);

        clock.Now += Pairing.CodeLifetime;
        Assert.Throws<RefusalException>(() => pairing.ExchangeCode(unusedCode));
        Assert.True(pairing.IsPaired(deviceToken));

        clock.Now += Pairing.DeviceLifetime;
        Assert.False(pairing.IsPaired(deviceToken));
    }

    private static string NewCode(Pairing pairing) => pairing.CreateLink(origin: "").Split("#auth=")[1];

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
