using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Connects files: it finds what an import or an undeclared name refers to, and runs each file's top level on first use.</summary>
internal sealed class Linker
{
    private readonly Solver _solver;
    private readonly ModuleFinder _modules;
    private readonly HashSet<string> _reassigned = [];
    private readonly HashSet<string> _namespaces,
        _methods;
    private readonly ILookup<string, Unit> _declaring;
    private readonly ILookup<string, (Unit Unit, ClassDefinition Class, Function Method)> _extensions;
    private readonly Dictionary<(Unit, string), Unit?> _resolved = [];
    private readonly Dictionary<Unit, Unit[]> _opened = [];

    public Linker(Solver solver, List<Unit> units)
    {
        (_solver, _modules) = (solver, new ModuleFinder(units));
        units.ForEach(unit => _reassigned.UnionWith(unit.Reassigned));
        _namespaces = [.. units.Select(unit => unit.Namespace)];
        _declaring = units
            .SelectMany(unit => unit.Declares, (unit, name) => (unit, name))
            .ToLookup(item => item.name, item => item.unit);
        var classes = units.SelectMany(unit => unit.Classes, (unit, type) => (Unit: unit, Class: type)).ToList();
        _methods = [.. classes.SelectMany(item => item.Class.Methods.Keys)];
        _extensions = classes
            .SelectMany(
                item => item.Class.Methods.Values.SelectMany(methods => methods),
                (item, method) => (item.Unit, item.Class, Method: method)
            )
            .Where(item => item.Method.IsExtension)
            .ToLookup(item => item.Method.Name);
        foreach (
            var parts in classes
                .Where(item => item.Class.IsPartial)
                .GroupBy(item => (Package(item.Unit), item.Class.Name), item => item.Class)
                .Where(group => group.Count() is > 1 and < 50)
        )
        {
            Unite([.. parts]);
        }
    }

    private Linkage Linkage => _solver.Dialect.Linkage;

    public bool IsMethod(string name) => _methods.Contains(name);

    public bool IsReassigned(string name) => _reassigned.Contains(name);

    /// <summary>Whether a member of what seems to be a library's may yet be the program's: a class named in full, or an extension method.</summary>
    public bool MayDeclare(string name) =>
        Linkage is Linkage.Namespaces && (_declaring.Contains(name) || _extensions.Contains(name));

    public Scope ScopeOf(Unit unit)
    {
        _solver.Uses(unit.Top);
        if (unit.Scope is null)
        {
            RunTopLevel(unit);
        }

        return unit.Scope ?? new Scope(new Trail(0), null);
    }

    /// <summary>A top-level variable, function or class of another file that this one can use without an import of that file.</summary>
    public Cell? Variable(string name, Unit from)
    {
        var own = from.Aliases.TryGetValue(name, out var qualified)
            ? qualified[(qualified.LastIndexOf('.') + 1)..]
            : name;
        Unit? unit = null;
        if (_declaring.Contains(own) && !_resolved.TryGetValue((from, name), out unit))
        {
            _resolved[(from, name)] = unit = Declaring(own, qualified, from);
        }

        return unit is not null ? ScopeOf(unit).Find(own)
            : from.Opened.Count == 0 ? null
            : FromOpened(name, from);
    }

    /// <summary>A class of the program that is named in full.</summary>
    public Value? Qualified(ApiPath space, string name) =>
        Linkage is Linkage.Namespaces
        && _declaring.Contains(name)
        && _namespaces.Contains(space.FullName)
        && DeclaringIn(space.FullName, name) is { } unit
            ? ScopeOf(unit).Find(name)?.Value
            : null;

    public Closure? Extension(string name, int arguments) =>
        _extensions.Count > 0
        && _extensions[name]
            .Where(item => item.Method.Parameters.Length >= arguments)
            .OrderBy(item => item.Method.Parameters.Length)
            .FirstOrDefault()
            is ({ } unit, var type, var method)
        && ScopeOf(unit).Find(type.Name)?.Value?.Only is ClassObject owner
            ? new Closure(method, owner.Scope, owner, Value.To(owner))
            : null;

    public Value Import(Import import, Unit from) =>
        _modules.Find(import.Specifier, from, Linkage) switch
        {
            { Unit: { } unit } when Linkage == Linkage.PathModules => ScopeOf(unit)
                .Find("module")
                ?.Value?.Only?.Find("exports")
                ?.Value
                is { } exports
                ? (import.TakesDefault ? exports.Only?.Find("default")?.Value : null) ?? exports
                : Value.Unknown,
            { } module => Value.To(module),
            _ => Value.To(_solver.Library.Root.Follow(import.Specifier.Replace("node:", "").Replace('/', '.'))),
        };

    public Value Member(ModuleObject module, string name, Run run)
    {
        var units =
            module.Unit is { } only ? [only]
            : Linkage == Linkage.FolderPackages ? _declaring[name].Where(unit => unit.Folder == module.Folder)
            : [];
        var cell = units
            .Select(unit => ScopeOf(unit).Find(name) is { Value: not null } own ? own : FromOpened(name, unit))
            .FirstOrDefault(found => found is not null);
        return run.Read(cell, name) ?? (_modules.Below(module, name) is { } child ? Value.To(child) : Value.Unknown);
    }

    public List<Unit> Included(Value path, Unit from) =>
        (path.Constant as string ?? path.Shape) is { } text ? _modules.Matching(text, from) : [];

    private void RunTopLevel(Unit unit) => _solver.Start(unit.Top, keepsWrites: true, run =>
        {
            unit.Scope = run.Script = new Scope(run.Trail, null) { IsRoot = true }.Captured();
            run.Frame = new Frame(unit, unit.Scope, Depth: 0) { Returns = new Junction(run) };
            run.Frame.Returns.Meet(run.Evaluate(unit.Body));
            run.Functions.Finish();
            unit.Packed?.Forget();
        });

    private string Package(Unit unit) => Linkage == Linkage.FolderPackages ? unit.Folder : unit.Namespace;

    private Unit? DeclaringIn(string space, string name) =>
        _declaring[name].FirstOrDefault(unit => unit.Namespace == space);

    private Unit? Declaring(string name, string? qualified, Unit from)
    {
        var visible = _declaring[name]
            .Where(unit =>
                Linkage switch
                {
                    _ when qualified is not null => qualified == $"{unit.Namespace}.{name}".TrimStart('.'),
                    Linkage.FolderPackages => unit.Folder == from.Folder,
                    Linkage.Namespaces => unit.Namespace is ""
                        || $"{from.Namespace}.".StartsWith($"{unit.Namespace}.")
                        || from.Opened.Contains(unit.Namespace)
                        || _modules.IsOpenEverywhere(unit.Namespace),
                    _ => true,
                }
            );
        return visible.MaxBy(unit =>
            (unit.Namespace == from.Namespace, unit.Path.AsSpan().CommonPrefixLength(from.Path))
        );
    }

    /// <summary>A name from <c>from module import *</c>.</summary>
    private Cell? FromOpened(string name, Unit from)
    {
        if (!_opened.TryGetValue(from, out var units))
        {
            _opened[from] = units = Linkage == Linkage.DottedModules ? [.. Opened(from, 0).Distinct()] : [];
        }

        foreach (var unit in units)
        {
            if (ScopeOf(unit).Find(name) is { } cell)
            {
                return cell;
            }
        }

        return null;
    }

    private IEnumerable<Unit> Opened(Unit from, int depth) =>
        depth > 3
            ? []
            : from
                .Opened.Select(specifier => _modules.Find(specifier, from, Linkage)?.Unit)
                .OfType<Unit>()
                .SelectMany(unit => Opened(unit, depth + 1).Prepend(unit));

    /// <summary>Gives each part of a class the members of all.</summary>
    private static void Unite(List<ClassDefinition> parts)
    {
        var (methods, fields, bases) = (
            parts.SelectMany(part => part.Methods.Values.SelectMany(list => list)).ToList(),
            parts.SelectMany(part => part.Fields).ToList(),
            parts.SelectMany(part => part.Bases).ToList()
        );
        foreach (var part in parts)
        {
            var own = part.Methods.Keys.ToHashSet();
            methods.FindAll(method => !own.Contains(method.Name)).ForEach(part.Add);
            fields.ForEach(field =>
                part.Fields.TryAdd(field.Key, field.Value with { Initial = field.Value.Initial as Literal })
            );
            part.Bases.AddRange(part.Bases.Count == 0 ? bases : []);
        }
    }
}
