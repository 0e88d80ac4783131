namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>What the declaration of a local variable, a parameter or a local function says about it.</summary>
/// <param name="IsReassignable">It is declared with <c>var</c>.</param>
/// <param name="ArgumentsAfterReceiver">
/// For a function with a receiver, such as one of the type <c>Page.(String) -&gt; Unit</c>, the number of its other
/// parameters. It is null for anything else.
/// </param>
internal sealed record LocalName(bool IsReassignable = false, int? ArgumentsAfterReceiver = null);

/// <summary>The local names that are in scope at the code which is being lowered.</summary>
internal sealed class LocalNames
{
    private readonly Dictionary<string, LocalName?> _visible = [];

    /// <summary>For each declaration in an open scope, its name and what that name meant before.</summary>
    private readonly Stack<(string Name, LocalName? Hidden)> _declarations = [];

    public LocalName? Find(string name) => _visible.GetValueOrDefault(name);

    public void Declare(string name, LocalName local)
    {
        _declarations.Push((name, Find(name)));
        _visible[name] = local;
    }

    /// <summary>Runs an action in a scope of its own, so that what it declares is forgotten afterwards.</summary>
    public T InScope<T>(Func<T> lower)
    {
        var outerCount = _declarations.Count;
        var result = lower();
        while (_declarations.Count > outerCount)
        {
            var (name, hidden) = _declarations.Pop();
            _visible[name] = hidden;
        }

        return result;
    }
}
