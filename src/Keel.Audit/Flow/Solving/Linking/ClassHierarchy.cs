using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>A field, and the class that declares it, which may be an ancestor of the class that was asked.</summary>
internal readonly record struct DeclaredField(Field Field, ClassObject DeclaringClass);

/// <summary>
/// Which classes inherit from which. The bases of a class are expressions, so they are evaluated when the class is
/// first asked about, and the answer is kept in the <see cref="ClassObject"/>.
/// </summary>
internal sealed class ClassHierarchy(Library library, IRunner runner)
{
    /// <summary>
    /// Whether all classes are registered. Until then a class may gain subclasses, so the targets of a virtual call
    /// must not be cached.
    /// </summary>
    public bool IsComplete { get; private set; }

    /// <summary>The class and then its ancestors, nearest first.</summary>
    public ClassObject[] LineageOf(ClassObject type) => type.Lineage ?? ResolveBases(type);

    /// <summary>The library types that a class inherits from.</summary>
    public ApiPath[] LibraryBasesOf(ClassObject type)
    {
        // Resolving the lineage also sets LibraryBases.
        LineageOf(type);
        return type.LibraryBases;
    }

    public bool IsOrInherits(ClassObject type, ClassObject ancestor) => LineageOf(type).Contains(ancestor);

    /// <summary>The library paths of a member that the class does not declare.</summary>
    public ApiPath[] InheritedPaths(ClassObject type, string member)
    {
        // The last path lets a model match by the name of the class alone.
        ApiPath[] paths = [.. LibraryBasesOf(type), library.Unknown[library.PathOfName(type.Definition.Name).Name]];
        for (var index = 0; index < paths.Length; index++)
        {
            paths[index] = paths[index][member];
        }

        return paths;
    }

    public DeclaredField? FindField(ClassObject type, string name)
    {
        foreach (var ancestor in LineageOf(type))
        {
            if (ancestor.Definition.Fields.TryGetValue(name, out var field))
            {
                return new DeclaredField(field, ancestor);
            }
        }

        return null;
    }

    /// <summary>
    /// Finishes the hierarchy. A structural interface, as in Go, is implemented by every class that has its methods, so
    /// this registers those classes as its subclasses.
    /// </summary>
    public void Complete(List<ClassObject> allClasses)
    {
        var classesByMethod = allClasses
            .Where(type => !type.Definition.IsStructural)
            .SelectMany(type => type.Definition.Methods.Keys, (type, name) => (Class: type, Name: name))
            .ToLookup(method => method.Name, method => method.Class);
        foreach (var type in allClasses)
        {
            if (type.Definition.IsStructural && type.Definition.Methods.Count > 0)
            {
                LinkImplementations(type, classesByMethod);
            }
        }

        IsComplete = true;
    }

    /// <summary>
    /// Registers the classes that have all of the interface's methods. If there are too many, it keeps those whose file
    /// paths share the longest prefix with the interface's.
    /// </summary>
    private static void LinkImplementations(
        ClassObject structuralInterface,
        ILookup<string, ClassObject> classesByMethod
    )
    {
        var required = structuralInterface.Definition.Methods.Keys;
        var implementations = classesByMethod[required.First()]
            .Where(type => required.All(type.Definition.Methods.ContainsKey))
            .Where(type => !IsTestDouble(type, structuralInterface))
            .OrderByDescending(type => type.Unit.Path.AsSpan().CommonPrefixLength(structuralInterface.Unit.Path))
            .Take(Budgets.Overrides);
        structuralInterface.Subclasses ??= [];
        structuralInterface.Subclasses.AddRange(implementations);
    }

    /// <summary>
    /// Whether a class only stands in for its ancestor in tests. The program never calls such a class, and a mock often
    /// returns its arguments where the real thing looks something up.
    /// </summary>
    private static bool IsTestDouble(ClassObject type, ClassObject ancestor) =>
        type.Unit.IsTest && !ancestor.Unit.IsTest;

    private static void RegisterAsSubclass(ClassObject type, ClassObject[] lineage)
    {
        // The methods of a class inside a function need that function's variables, so no call elsewhere may pick them.
        if (type.Definition.Methods.Values.Any(overloads => overloads[0].IsNested))
        {
            return;
        }

        foreach (var ancestor in lineage.AsSpan(1))
        {
            if (IsTestDouble(type, ancestor))
            {
                continue;
            }

            ancestor.Subclasses ??= [];
            ancestor.Subclasses.Add(type);
        }
    }

    private ClassObject[] ResolveBases(ClassObject type)
    {
        // This ends the recursion if the class is its own ancestor.
        type.Lineage = [type];
        if (type.Definition.Bases.Count == 0)
        {
            return type.Lineage;
        }

        var bases = runner.EvaluateBases(type);
        type.BaseFunction = bases.OfType<Closure>().FirstOrDefault();
        var parents = bases.OfType<ClassObject>().Where(parent => parent != type).ToList();
        type.Lineage = [.. parents.SelectMany(LineageOf).Prepend(type).Distinct().Take(Budgets.LineageLength)];

        var inheritedLibraryBases = parents.SelectMany(parent => parent.LibraryBases);
        type.LibraryBases =
        [
            .. bases.OfType<ApiPath>().Concat(inheritedLibraryBases).Distinct().Take(Budgets.LibraryBases),
        ];

        RegisterAsSubclass(type, type.Lineage);
        return type.Lineage;
    }
}
