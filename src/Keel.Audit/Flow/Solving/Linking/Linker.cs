using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Connects files: it finds what an import or an undeclared name refers to. A file's variables exist only once its top
/// level has run, so the linker runs that when another file first needs them.
/// </summary>
internal sealed class Linker(
    Dialect dialect,
    Library library,
    DeclarationIndex declarations,
    ModuleFinder modules,
    RunStack runs,
    IRunner runner
)
{
    /// <summary>For each file and name used in it, the file that declares the name, or null if none does.</summary>
    private readonly Dictionary<(Unit User, string Name), Unit?> _declaringUnits = [];

    /// <summary>For each file, the files whose variables it gets by wildcard imports.</summary>
    private readonly Dictionary<Unit, Unit[]> _openedUnits = [];

    /// <summary>A file's top-level variables. In a cycle of imports, some may not have been assigned yet.</summary>
    public Scope ScopeOf(Unit unit)
    {
        runs.RecordUse(unit.TopLevelPart);
        if (unit.Scope is null)
        {
            runner.RunTopLevel(unit);
        }

        // The scope is still null if the run could not start because too many runs are nested.
        return unit.Scope ?? new Scope(new UndoLog(RunStack.NoRunId), outer: null);
    }

    /// <summary>
    /// A top-level variable, function or class of another file, for a name that this file does not declare.
    /// </summary>
    public Cell? FindGlobal(string name, Unit user)
    {
        var qualifiedName = user.Aliases.GetValueOrDefault(name);
        var declaredName = qualifiedName is null ? name : qualifiedName[(qualifiedName.LastIndexOf('.') + 1)..];
        Unit? declaring = null;
        if (declarations.IsDeclared(declaredName) && !_declaringUnits.TryGetValue((user, name), out declaring))
        {
            declaring = declarations.FindVisible(declaredName, qualifiedName, user, dialect.NameVisibility);
            _declaringUnits[(user, name)] = declaring;
        }

        if (declaring is not null)
        {
            return ScopeOf(declaring).Find(declaredName);
        }

        return user.OpenedNamespaces.Count == 0 ? null : FindInWildcardImports(name, user);
    }

    /// <summary>
    /// Whether <c>x.name</c> may belong to the program although <c>x</c> seems to be a library's value. It may if
    /// <c>name</c> is a class and <c>x</c> its namespace, or if <c>name</c> is an extension method.
    /// </summary>
    public bool MayDeclareMember(string name) =>
        dialect.HasQualifiedClassNames && (declarations.IsDeclared(name) || declarations.IsExtension(name));

    /// <summary>
    /// Finds a class of the program by its qualified name, such as <c>shop.orders.Order</c>. A namespace is not a
    /// variable, so <c>shop.orders</c> arrives here as a library path.
    /// </summary>
    public Value? FindQualifiedClass(ApiPath namespacePath, string name)
    {
        var mayExist =
            dialect.HasQualifiedClassNames
            && declarations.IsDeclared(name)
            && declarations.IsNamespace(namespacePath.FullName);
        if (!mayExist)
        {
            return null;
        }

        foreach (var unit in declarations.UnitsDeclaring(name))
        {
            if (unit.Namespace == namespacePath.FullName)
            {
                return ScopeOf(unit).FindValue(name);
            }
        }

        return null;
    }

    /// <summary>
    /// The extension method with the fewest parameters that still takes the arguments, the receiver included.
    /// </summary>
    public Closure? FindExtension(string name, int argumentCount)
    {
        if (!declarations.IsExtension(name))
        {
            return null;
        }

        var extension = declarations
            .ExtensionsNamed(name)
            .Where(candidate => candidate.Method.Parameters.Length >= argumentCount)
            .MinBy(candidate => candidate.Method.Parameters.Length);
        if (extension is null)
        {
            return null;
        }

        var declaringClass = ScopeOf(extension.Unit).FindValue(extension.Class.Name);
        if (declaringClass?.SingleObject is not ClassObject owner)
        {
            return null;
        }

        return new Closure(extension.Method, owner.Scope, owner, self: owner.Reference);
    }

    /// <summary>The value of an import. What is not among the scanned files is taken to be a library.</summary>
    public Value Import(Import import, Unit importer)
    {
        var module = modules.Find(import.Specifier, importer);
        if (module is null)
        {
            // Models know Node's modules without their optional prefix.
            var libraryName = import.Specifier.Replace("node:", "").Replace('/', '.');
            return library.Root.Follow(libraryName).Reference;
        }

        if (dialect.ImportsYieldExports && module.Unit is { } unit)
        {
            return ExportsOf(unit, import.TakesDefault);
        }

        return module.Reference;
    }

    /// <summary>Reads a variable of an imported file or package, or else finds a module inside it.</summary>
    public Value ReadMember(ModuleObject module, string name, RunState reader)
    {
        if (reader.Read(FindMember(module, name), name) is { } value)
        {
            return value;
        }

        return modules.FindSubmodule(module, name)?.Reference ?? Value.Unknown;
    }

    /// <summary>What a file left in <c>module.exports</c>.</summary>
    public Value ExportsOf(Unit unit, bool takesDefault)
    {
        var moduleVariable = ScopeOf(unit).FindValue("module");
        if (moduleVariable?.SingleObject?.FindValue("exports") is not { } exports)
        {
            return Value.Unknown;
        }

        var defaultExport = takesDefault ? exports.SingleObject?.FindValue("default") : null;
        return defaultExport ?? exports;
    }

    private Cell? FindMember(ModuleObject module, string name)
    {
        if (module.Unit is { } file)
        {
            return FindInFile(file, name);
        }

        if (!dialect.FoldersArePackages)
        {
            return null;
        }

        foreach (var unit in declarations.UnitsDeclaring(name))
        {
            if (unit.Folder == module.Folder && FindInFile(unit, name) is { } cell)
            {
                return cell;
            }
        }

        return null;
    }

    private Cell? FindInFile(Unit unit, string name)
    {
        var own = ScopeOf(unit).Find(name);
        return own?.Value is not null ? own : FindInWildcardImports(name, unit);
    }

    /// <summary>A name that comes from an import such as <c>from module import *</c>.</summary>
    private Cell? FindInWildcardImports(string name, Unit importer)
    {
        if (!dialect.HasWildcardImports)
        {
            return null;
        }

        if (!_openedUnits.TryGetValue(importer, out var opened))
        {
            List<Unit> found = [];
            CollectOpenedUnits(importer, depth: 0, found);
            opened = [.. found.Distinct()];
            _openedUnits[importer] = opened;
        }

        foreach (var unit in opened)
        {
            if (ScopeOf(unit).Find(name) is { } cell)
            {
                return cell;
            }
        }

        return null;
    }

    private void CollectOpenedUnits(Unit importer, int depth, List<Unit> found)
    {
        if (depth > Budgets.WildcardImportDepth)
        {
            return;
        }

        foreach (var specifier in importer.OpenedNamespaces)
        {
            if (modules.Find(specifier, importer)?.Unit is { } unit)
            {
                found.Add(unit);
                CollectOpenedUnits(unit, depth + 1, found);
            }
        }
    }

    /// <inheritdoc cref="DeclarationIndex.FindSpelling"/>
    public string? FindSpelling(string name) => declarations.FindSpelling(name);
}
