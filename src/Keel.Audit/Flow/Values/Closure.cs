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

    public Closure BoundTo(Value? receiver) => new(function, scope, owner, receiver);
}
