namespace Keel.EndToEndTests.Fake;

/// <summary>What the model was told about one of its tool calls.</summary>
/// <param name="IsError">Null in the protocols that have no such flag.</param>
internal sealed record Result(string Text, bool? IsError)
{
    public void Succeeds(string containing = "")
    {
        Assert.False(IsError, Text);
        Assert.Contains(containing, Text);
    }

    public void Fails(string containing)
    {
        Assert.True(IsError, Text);
        Assert.Contains(containing, Text);
    }
}
