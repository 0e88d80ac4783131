using Keel.Audit.Flow.Code;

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

    public Closure BoundTo(Value? receiver) => new(function, scope, owner, receiver);
}
