namespace Keel.EndToEndTests.Audit;

/// <summary>A function that is only known at run time may or may not return the input that it is given.</summary>
public sealed class UnknownCallbackTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_flow_through_an_unknown_callback_is_at_most_medium()
    {
        _world.Write(
            "page.php",
            """
            <?php
            echo call_user_func('trim', $_GET['name']);
            echo call_user_func($filter, $_GET['name']);
            echo call_user_func_array($filter, [$_GET['name']]);
            """
        );

        var report = _world.Audit();

        Assert.Equal(["2 high", "3 medium", "4 medium"], report.Rows("findings", "line severity"));
    }
}
