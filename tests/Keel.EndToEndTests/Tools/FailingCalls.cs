namespace Keel.EndToEndTests.Tools;

/// <summary>Lets a test write each bad call beside the error that it should get.</summary>
internal static class FailingCalls
{
    /// <summary>Has the model make the calls in one turn, and asserts that each fails with its message.</summary>
    public static void CallsFail(this World world, params (Step Call, string Message)[] cases)
    {
        var results = world.Calls([.. cases.Select(item => item.Call)]);

        Assert.Equal(cases.Length, results.Count);
        for (var index = 0; index < cases.Length; index++)
        {
            results[index].Fails(cases[index].Message);
        }
    }
}
