namespace Keel.Audit.Flow.Values;

/// <summary>What a value may refer to: an object, a function, a variable, or something in a library.</summary>
internal abstract class Referent
{
    /// <summary>The value that refers to this and nothing else.</summary>
    public Value Reference => field ??= new Value { Referents = [this] };
}
