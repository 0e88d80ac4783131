using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>
/// Finds the functions that a package exports. It starts at the values that the package's public modules hold once
/// their top levels have run, and goes breadth first through objects, modules, classes and prototypes.
/// </summary>
internal sealed class ExportFinder(
    Dialect dialect,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    Prototypes prototypes
)
{
    private readonly HashSet<Referent> _seen = [];
    private readonly Queue<(Referent Referent, int Depth)> _pending = [];
    private readonly List<EntryPoint> _found = [];

    public List<EntryPoint> Find(IEnumerable<Unit> publicModules)
    {
        foreach (var unit in publicModules)
        {
            EnqueueExportsOf(unit, depth: 0);
        }

        while (_pending.TryDequeue(out var next))
        {
            Visit(next.Referent, next.Depth);
        }

        return [.. _found.DistinctBy(entry => entry.Closure.Function)];
    }

    private void Visit(Referent referent, int depth)
    {
        switch (referent)
        {
            case Closure closure:
                _found.Add(new EntryPoint(closure) { IsExported = true });
                AddPrototypeMethods(closure);
                break;
            case ClassObject type:
                AddMethods(type, constructor: type);
                break;
            case HeapObject { Class: { } type }:
                AddMethods(type, constructor: null);
                break;
            case HeapObject item:
                EnqueueMembers(item, depth + 1);
                Enqueue(item.Prototype?.Reference, depth);
                break;
            case ModuleObject { Unit: { } unit }:
                EnqueueExportsOf(unit, depth + 1);
                break;
        }
    }

    private void EnqueueExportsOf(Unit unit, int depth)
    {
        if (dialect.ImportsYieldExports)
        {
            Enqueue(linker.ExportsOf(unit, takesDefault: false), depth);
        }
        else
        {
            EnqueueMembers(linker.ScopeOf(unit), depth);
        }
    }

    private void EnqueueMembers(CellStore store, int depth)
    {
        foreach (var (name, cell) in store.Cells)
        {
            if (PublicMembers.IsPublicName(name) || name == HeapObject.RestCell)
            {
                Enqueue(cell.Value, depth);
            }
        }
    }

    private void Enqueue(Value? value, int depth)
    {
        if (value is null || depth > Budgets.ExportDepth)
        {
            return;
        }

        foreach (var referent in value.Referents.Where(_seen.Add))
        {
            _pending.Enqueue((referent, depth));
        }
    }

    private void AddMethods(ClassObject type, ClassObject? constructor)
    {
        foreach (var method in classes.LineageOf(type).SelectMany(methods.FunctionsIn))
        {
            var function = method.Function;
            var isOffered =
                function.Name == Function.Constructor
                    ? constructor is not null
                    : PublicMembers.IsPublicName(function.Name);
            if (isOffered && function.IsPublic)
            {
                var needsInstance = !function.IsStatic && function.Name != Function.Constructor;
                _found.Add(new EntryPoint(method) { Constructor = needsInstance ? constructor : null });
            }
        }
    }

    private void AddPrototypeMethods(Closure constructor)
    {
        if (prototypes.Find(constructor.Function)?.SingleObject is not { } prototype)
        {
            return;
        }

        foreach (var method in PublicMembers.FunctionsOf(prototype))
        {
            _found.Add(new EntryPoint(method) { Constructor = constructor });
        }
    }
}
