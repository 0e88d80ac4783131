using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the methods that a name may mean on a class, and remembers them. Callers must not change the lists.
/// </summary>
internal sealed class MethodTable(Dialect dialect, DeclarationIndex declarations, Linker linker, ClassHierarchy classes)
{
    private static readonly List<Closure> NoMethods = [];

    private readonly Dictionary<(ClassObject Class, string Name, bool WithOverrides), List<Closure>> _found = [];

    /// <summary>
    /// The methods of this name that a class declares or inherits. Those that are overridden or have no body are left
    /// out.
    /// </summary>
    /// <param name="withOverrides">
    /// Whether to add the overrides in subclasses, for an object whose exact class is not known.
    /// </param>
    public List<Closure> Find(ClassObject type, string name, bool withOverrides = false)
    {
        if (!declarations.IsMethod(name))
        {
            return NoMethods;
        }

        var key = (type, name, withOverrides);
        if (_found.TryGetValue(key, out var methods))
        {
            return methods;
        }

        methods = FindInLineage(type, name);
        if (withOverrides && type.Subclasses is { } subclasses)
        {
            methods.AddRange(Overrides(subclasses, name));
        }

        if (classes.IsComplete || !withOverrides)
        {
            _found[key] = methods;
        }

        return methods;
    }

    /// <summary>The first method that <see cref="Find"/> gives, or null if there is none.</summary>
    public Closure? FindFirst(ClassObject type, string name)
    {
        var methods = Find(type, name);
        return methods.Count > 0 ? methods[0] : null;
    }

    /// <summary>Whether the class or an ancestor declares a method of this name, even one without a body.</summary>
    public bool IsDeclared(ClassObject type, string name)
    {
        if (!declarations.IsMethod(name))
        {
            return false;
        }

        foreach (var ancestor in classes.LineageOf(type))
        {
            if (ancestor.Definition.Methods.ContainsKey(name))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a class, all methods with a body that it declares itself. For a closure, that closure.</summary>
    public IEnumerable<Closure> FunctionsIn(Referent classOrClosure) =>
        classOrClosure is ClassObject type ? OwnMethods(type) : [(Closure)classOrClosure];

    /// <summary>
    /// The methods of this name that the class itself implements. A method that only throws counts as abstract.
    /// </summary>
    public IEnumerable<Closure> OwnImplementations(ClassObject type, string name)
    {
        if (!type.Definition.Methods.TryGetValue(name, out var overloads))
        {
            return [];
        }

        return overloads
            .Where(method => method.HasBody && !method.IsStub)
            .Select(method => CreateClosure(type, method));
    }

    private IEnumerable<Closure> OwnMethods(ClassObject type) =>
        type
            .Definition.Methods.Values.SelectMany(overloads => overloads)
            .Where(method => method.HasBody)
            .Select(method => CreateClosure(type, method));

    private List<Closure> FindInLineage(ClassObject type, string name)
    {
        var hidesAllInherited = name == Function.Constructor && dialect.ConstructorsHideInherited;
        List<Closure> methods = [];
        foreach (var ancestor in classes.LineageOf(type))
        {
            if (hidesAllInherited && methods.Count > 0)
            {
                break;
            }

            if (ancestor.Definition.Methods.ContainsKey(name))
            {
                // All of this ancestor's overloads are filtered before any is added, so that they do not hide each
                // other.
                var visible = OwnImplementations(ancestor, name)
                    .Where(method => !IsOverridden(method, methods))
                    .ToList();
                methods.AddRange(visible);
            }
        }

        return methods;
    }

    private bool IsOverridden(Closure inherited, List<Closure> nearerMethods)
    {
        if (!dialect.SelectsOverloads)
        {
            return nearerMethods.Count > 0;
        }

        return nearerMethods.Exists(nearer =>
            nearer.Function.Parameters.Length == inherited.Function.Parameters.Length
        );
    }

    private IEnumerable<Closure> Overrides(List<ClassObject> subclasses, string name) =>
        subclasses
            .Where(subclass => subclass.Definition.Methods.ContainsKey(name))
            .SelectMany(subclass => OwnImplementations(subclass, name))
            .Take(Budgets.Overrides);

    private Closure CreateClosure(ClassObject type, Function method)
    {
        // A method from another part of a partial class sees the names of its own file.
        var scope = method.Unit == type.Unit ? type.Scope : linker.ScopeOf(method.Unit);
        return new Closure(method, scope, type);
    }
}
