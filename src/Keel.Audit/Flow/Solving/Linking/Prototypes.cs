using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>The <c>prototype</c> of each function, which holds the methods that its instances share.</summary>
internal sealed class Prototypes
{
    private readonly Dictionary<Function, Value> _prototypes = [];

    /// <summary>Null if no code has used the function's prototype.</summary>
    public Value? Find(Function function) => _prototypes.GetValueOrDefault(function);

    /// <param name="log">The log of the current run, which owns the prototype if it is the first to ask.</param>
    public Value GetOrCreate(Function function, UndoLog log)
    {
        if (!_prototypes.TryGetValue(function, out var prototype))
        {
            prototype = new HeapObject(log) { IsContainer = true }.Reference;
            _prototypes[function] = prototype;
        }

        return prototype;
    }

    /// <summary>Carries out <c>function.prototype = prototype</c>.</summary>
    public void Replace(Closure function, HeapObject prototype)
    {
        _prototypes[function.Function] = prototype.Reference;
        function.Home = prototype;
    }
}
