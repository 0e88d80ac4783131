using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>A function of the scanned program as a value, with the scope in which it was written.</summary>
internal sealed class Closure(Function function, Scope scope, ClassObject? owner = null, Value? self = null) : Referent
{
    public Function Function => function;

    public Scope Scope => scope;

    /// <summary>The class that declares it, if it is a method.</summary>
    public ClassObject? Owner => owner;

    /// <summary>The receiver that it is bound to, if any.</summary>
    public Value? Self => self;

    /// <summary>The library paths of the decorators that were applied to it.</summary>
    public ApiPath[] DecoratorPaths { get; set; } = [];

    /// <summary>The routes that those decorators were given, such as <c>/users/&lt;name&gt;</c>.</summary>
    public string[] Routes { get; set; } = [];

    /// <summary>If a decorator of the program made this function, the function that was decorated at first.</summary>
    public Closure? Wrapped { get; set; }

    /// <summary>
    /// The object literal or prototype that a plain function is a method of. It supplies the members of <c>this</c>
    /// when the caller is not known.
    /// </summary>
    public HeapObject? Home { get; set; }

    /// <summary>The arguments that <c>bind</c> or <c>partial</c> has fixed, with the keyword of each.</summary>
    public (Value Value, string? Keyword)[] BoundArguments { get; init; } = [];

    /// <summary>Notes the object that a value is stored in, if the value is a plain function without a home.</summary>
    public static void OfferHome(Value stored, HeapObject holder)
    {
        if (stored.Referents is [Closure { Owner: null, Function.CapturesThis: false } method])
        {
            method.Home ??= holder;
        }
    }

    public Closure BoundTo(Value? receiver) =>
        new(function, scope, owner, receiver) { Home = Home, BoundArguments = BoundArguments };

    /// <summary>The same function with further arguments fixed.</summary>
    public Closure WithArguments((Value Value, string? Keyword)[] added) =>
        added.Length == 0
            ? this
            : new(function, scope, owner, self) { Home = Home, BoundArguments = [.. BoundArguments, .. added] };
}
