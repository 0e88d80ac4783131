using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the functions and properties that files declare at their top level, as Kotlin's do. Each is a static member
/// of its file's class. Several files may declare one name, since functions can be overloaded.
/// </summary>
internal sealed class PackageMembers(DeclarationIndex declarations, Linker linker)
{
    private const string CompanionSuffix = ".Companion";

    /// <summary>The name that a member is declared with, which differs if the file imports it under another.</summary>
    public static string DeclaredNameOf(string name, Unit user) =>
        user.Aliases.TryGetValue(name, out var qualifiedName) ? LastNameOf(qualifiedName) : name;

    /// <summary>
    /// The classes that may hold a member which a file uses by this name: its own class, those of the files that it can
    /// see, and an object that it imports the member from.
    /// </summary>
    public List<ClassObject> HoldersOf(string name, Unit user)
    {
        List<ClassObject> holders = [];
        AddClass(holders, user, HiddenNames.FileClass);

        var importedFrom = user.Aliases.TryGetValue(name, out var qualifiedName) ? ParentOf(qualifiedName) : null;
        foreach (var unit in declarations.UnitsDeclaring(DeclaredNameOf(name, user)))
        {
            var isVisible =
                unit.Namespace == importedFrom
                || unit.Namespace == user.Namespace
                || user.OpenedNamespaces.Contains(unit.Namespace);
            if (isVisible && unit != user)
            {
                AddClass(holders, unit, HiddenNames.FileClass);
            }
        }

        if (importedFrom is not null)
        {
            var owner = importedFrom.EndsWith(CompanionSuffix) ? ParentOf(importedFrom) : importedFrom;
            AddClassesInPackage(holders, ParentOf(owner), LastNameOf(owner), variable: LastNameOf(owner));
        }

        return holders;
    }

    /// <summary>
    /// The classes of the files that declare a member which is named in full, as in <c>shop.util.trim</c>.
    /// </summary>
    public List<ClassObject> HoldersInPackage(string package, string name)
    {
        List<ClassObject> holders = [];
        AddClassesInPackage(holders, package, name, variable: HiddenNames.FileClass);
        return holders;
    }

    /// <summary>Whether any file declares this name at its top level.</summary>
    public bool IsDeclared(string name) => declarations.IsDeclared(name);

    /// <summary>Whether a qualified name starts with something that a scanned file declares.</summary>
    public bool IsInProgram(string qualifiedName)
    {
        for (var name = qualifiedName; name.Length > 0; name = ParentOf(name))
        {
            var package = ParentOf(name);
            if (declarations.UnitsDeclaring(LastNameOf(name)).Any(unit => unit.Namespace == package))
            {
                return true;
            }
        }

        return false;
    }

    private static string LastNameOf(string qualifiedName) => qualifiedName[(qualifiedName.LastIndexOf('.') + 1)..];

    private static string ParentOf(string qualifiedName) =>
        qualifiedName[..Math.Max(qualifiedName.LastIndexOf('.'), 0)];

    /// <summary>Adds the class in a top-level variable of each file that declares a name in a package.</summary>
    private void AddClassesInPackage(List<ClassObject> holders, string package, string name, string variable)
    {
        foreach (var unit in declarations.UnitsDeclaring(name))
        {
            if (unit.Namespace == package)
            {
                AddClass(holders, unit, variable);
            }
        }
    }

    private void AddClass(List<ClassObject> holders, Unit unit, string variable)
    {
        if (linker.ScopeOf(unit).FindValue(variable)?.SingleObject is ClassObject holder)
        {
            holders.Add(holder);
        }
    }
}
