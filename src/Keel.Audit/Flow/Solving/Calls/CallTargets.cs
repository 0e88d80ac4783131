using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>Something in the scanned program that a call may reach.</summary>
/// <param name="Callee">
/// A <see cref="Closure"/>, a <see cref="ClassObject"/> or a <see cref="PromiseResolver"/>.
/// </param>
/// <param name="Self">The receiver, or null for none.</param>
internal readonly record struct CallTarget(Referent Callee, Value? Self);

/// <summary>
/// Collects the targets that one call may reach, in a list for the program and a list for libraries. Most calls need
/// only one of the two lists, so each is created on demand.
/// </summary>
internal sealed class CallTargets
{
    private List<ApiPath>? _libraryPaths;

    /// <summary>The targets in the scanned program, or null while there are none.</summary>
    public List<CallTarget>? InProgram { get; private set; }

    public bool IsEmpty => InProgram is null && _libraryPaths is null;

    /// <summary>Whether the receiver may be of an interface whose method has no known implementation.</summary>
    public bool HasUnimplementedInterface { get; set; }

    /// <summary>What a method such as <c>__call</c> has returned for the call, if one was run.</summary>
    public Value? FallbackResult { get; set; }

    public void Add(Referent callee, Value? self)
    {
        InProgram ??= [];
        InProgram.Add(new CallTarget(callee, self));
    }

    public void AddMethods(List<Closure> methods, Value self)
    {
        foreach (var method in methods)
        {
            Add(method, self);
        }
    }

    public void AddLibraryPath(ApiPath path)
    {
        _libraryPaths ??= [];
        _libraryPaths.Add(path);
    }

    public void AddLibraryPaths(ApiPath[] paths)
    {
        foreach (var path in paths)
        {
            AddLibraryPath(path);
        }
    }

    /// <summary>Adds each function, class and library path that a value may be.</summary>
    public void AddCallablesIn(Value callee, Value? self)
    {
        foreach (var referent in callee.Referents)
        {
            if (referent is Closure or ClassObject)
            {
                Add(referent, self);
            }
            else if (referent is ApiPath path)
            {
                AddLibraryPath(path);
            }
        }
    }

    /// <summary>The library paths, or null if there are none.</summary>
    public ApiPath[]? LibraryPaths() => _libraryPaths?.ToArray();
}
