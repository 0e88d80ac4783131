using Keel.Audit;

namespace Keel.UnitTests.Audit;

public sealed class PartialCauseTests
{
    [Fact]
    public void A_message_that_may_quote_scanned_code_is_left_out()
    {
        Dictionary<string, int> names = [];
        var error = Assert.Throws<KeyNotFoundException>(() => names["a string of the scanned code"]);

        Assert.Equal("KeyNotFoundException", PartialCause.FromException(error).Description);
    }
}
