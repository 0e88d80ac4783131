using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>A method whose first parameter is the object that it seems to be called on.</summary>
internal sealed record ExtensionMethod(Unit Unit, ClassDefinition Class, Function Method);

/// <summary>
/// The names that the files of one language declare. It is built without running any code, and quickly rules out most
/// names that belong to a library.
/// </summary>
internal sealed class DeclarationIndex
{
    private readonly HashSet<string> _namespaces = [];
    private readonly HashSet<string> _openEverywhere = [];
    private readonly Dictionary<string, List<(Unit Unit, ClassDefinition Class)>> _classesByMethod = [];
    private readonly ILookup<string, Unit> _unitsByName;
    private readonly ILookup<string, ExtensionMethod> _extensions;
    private HashSet<string>? _spellings;

    public DeclarationIndex(List<Unit> units)
    {
        List<ExtensionMethod> extensions = [];
        foreach (var unit in units)
        {
            ReassignedNames.UnionWith(unit.ReassignedNames);
            _namespaces.Add(unit.Namespace);
            _openEverywhere.UnionWith(unit.GloballyOpenedNamespaces);
            foreach (var type in unit.Classes)
            {
                AddMethodsOf(unit, type);
                extensions.AddRange(ExtensionsOf(unit, type));
            }
        }

        _extensions = extensions.ToLookup(extension => extension.Method.Name);
        _unitsByName = units
            .SelectMany(unit => unit.DeclaredNames, (unit, name) => (Unit: unit, Name: name))
            .ToLookup(declaration => declaration.Name, declaration => declaration.Unit);
    }

    /// <summary>The variables and fields that some function other than a constructor assigns, in any file.</summary>
    public HashSet<string> ReassignedNames { get; } = [];

    public bool IsNamespace(string name) => _namespaces.Contains(name);

    /// <summary>Whether any class has a method of this name.</summary>
    public bool IsMethod(string name) => _classesByMethod.ContainsKey(name);

    public IEnumerable<(Unit Unit, ClassDefinition Class)> ClassesDeclaring(string method) =>
        _classesByMethod.GetValueOrDefault(method) ?? [];

    /// <summary>Whether any file declares this name at its top level, for other files to use.</summary>
    public bool IsDeclared(string name) => _unitsByName.Contains(name);

    /// <summary>The declared name that differs from this one only in letter case, or null if there is none.</summary>
    public string? FindSpelling(string name)
    {
        _spellings ??= new HashSet<string>(_unitsByName.Select(group => group.Key), StringComparer.OrdinalIgnoreCase);
        return _spellings.TryGetValue(name, out var declared) ? declared : null;
    }

    public bool IsExtension(string name) => _extensions.Count > 0 && _extensions.Contains(name);

    public IEnumerable<Unit> UnitsDeclaring(string name) => _unitsByName[name];

    public IEnumerable<ExtensionMethod> ExtensionsNamed(string name) => _extensions[name];

    /// <summary>
    /// Picks among the files that declare a name and are visible to the file that uses it. It prefers the same
    /// namespace, and then the file whose path shares the longest prefix with that of the using file.
    /// </summary>
    public Unit? FindVisible(string name, string? qualifiedName, Unit user, NameVisibility visibility)
    {
        var candidates = UnitsDeclaring(name);
        var visible = qualifiedName is null
            ? candidates.Where(unit => IsVisible(unit, user, visibility))
            : candidates.Where(unit => qualifiedName == $"{unit.Namespace}.{name}".TrimStart('.'));
        return visible.MaxBy(unit =>
            (unit.Namespace == user.Namespace, unit.Path.AsSpan().CommonPrefixLength(user.Path))
        );
    }

    private void AddMethodsOf(Unit unit, ClassDefinition type)
    {
        foreach (var name in type.Methods.Keys)
        {
            if (!_classesByMethod.TryGetValue(name, out var declaring))
            {
                declaring = [];
                _classesByMethod[name] = declaring;
            }

            declaring.Add((unit, type));
        }
    }

    private bool IsVisible(Unit declaring, Unit user, NameVisibility visibility) =>
        visibility switch
        {
            NameVisibility.Folder => declaring.Folder == user.Folder,
            NameVisibility.Namespace => IsNamespaceVisible(declaring.Namespace, user),
            _ => true,
        };

    private bool IsNamespaceVisible(string name, Unit user)
    {
        var enclosesUser = name.Length == 0 || $"{user.Namespace}.".StartsWith($"{name}.");
        return enclosesUser || user.OpenedNamespaces.Contains(name) || _openEverywhere.Contains(name);
    }

    private static IEnumerable<ExtensionMethod> ExtensionsOf(Unit unit, ClassDefinition type) =>
        type
            .Methods.Values.SelectMany(overloads => overloads)
            .Where(method => method.IsExtension)
            .Select(method => new ExtensionMethod(unit, type, method));
}
