namespace Keel.EndToEndTests.Audit;

/// <summary>A file on which the solver gives up is reported with the budget that ran out.</summary>
public sealed class SolverBudgetTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_function_that_takes_too_many_steps_names_that_budget()
    {
        var cases = string.Concat(Enumerable.Range(0, 6000).Select(index => $"case {index}: a = g(a);\n"));
        _world.Write("huge.js", $"function f(a) {{ for (;a;) for (;a;) for (;a;) {{ switch (a) {{ {cases} }} }} }}");

        AssertSkippedOnScanAndRescan("huge.js partly-analysed a budget ran out: steps for one function");
    }

    [Fact]
    public void A_chain_of_calls_that_is_too_long_names_that_budget()
    {
        // One run follows several small calls itself, so the chain must be several times the budget for nested runs.
        var functions = Enumerable.Range(0, 12_000).Select(index => $"def f{index}():\n    f{index + 1}()\n");
        _world.Write("chain.py", string.Concat(functions));

        AssertSkippedOnScanAndRescan(
            "chain.py partly-analysed a budget ran out: length of a chain of calls or imports"
        );
    }

    /// <summary>The second audit takes its result from the cache.</summary>
    private void AssertSkippedOnScanAndRescan(string expected)
    {
        var scan = _world.Audit();
        var rescan = _world.Audit();

        Assert.Equal([expected], scan.Rows("skipped", "path reason cause"));
        Assert.Equal([expected], rescan.Rows("skipped", "path reason cause"));
    }
}
