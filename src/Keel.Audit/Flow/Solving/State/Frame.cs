using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>A call that is deferred to the end of its function, with the scope in which it was written.</summary>
internal readonly record struct DeferredCall(Node Call, Scope Scope);

/// <summary>One activation of a function, of a file's top level, or of an initialiser in a class.</summary>
internal sealed class Frame(Unit unit, Scope root, int depth)
{
    /// <summary>The file that the code is in.</summary>
    public Unit Unit => unit;

    /// <summary>The scope of its parameters and its own variables.</summary>
    public Scope Root { get; } = root;

    /// <summary>
    /// How many calls were followed to get here. It is zero in the code that the run analyses, and also in the first
    /// call of each callback that is nested in that code.
    /// </summary>
    public int Depth => depth;

    /// <summary>Null for code that is outside any function.</summary>
    public Function? Function { get; init; }

    public Frame? Caller { get; init; }

    /// <summary>
    /// Called with each value that the function returns, and the position of the return. It is set only if a model
    /// applies to what the function returns.
    /// </summary>
    public Action<Value, Extent>? OnReturn { get; init; }

    /// <summary>The scope of the innermost block.</summary>
    public Scope Scope { get; set; } = root;

    /// <summary>
    /// The source position of the innermost expression that has one. A name has no position, and uses this instead.
    /// </summary>
    public Extent NearestExtent { get; set; }

    /// <summary>The variables that the conditions around the running code have found to be set.</summary>
    public string[] NamesKnownSet { get; set; } = [];

    /// <summary>The tags that the code has given to the objects in its variables.</summary>
    public GivenTag[] GivenTags { get; set; } = [];

    /// <summary>Where a <c>return</c> leads.</summary>
    public JoinPoint? ReturnTarget { get; set; }

    /// <summary>The end of the innermost loop, switch or labelled statement.</summary>
    public JoinPoint? BreakTarget { get; set; }

    /// <summary>The calls that run when the function ends, or null while there are none.</summary>
    public List<DeferredCall>? DeferredCalls { get; set; }

    /// <summary>For a generator, the join of all the values that it has yielded.</summary>
    public Value? Yielded { get; set; }
}
