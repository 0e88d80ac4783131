using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Inheritance and the state that belongs to a class. Each is worked out when it is first needed.</summary>
internal sealed class Classes(Solver solver)
{
    private const int MaxLineage = 24,
        MaxOverrides = 8;

    private static readonly List<Closure> NoMethods = [];

    private readonly Dictionary<(ClassObject, string, bool), List<Closure>> _methods = [];
    private readonly Dictionary<Field, Value> _types = new(ReferenceEqualityComparer.Instance);

    /// <summary>Until then a class may gain subclasses, so dispatch cannot be remembered.</summary>
    public bool AreAllKnown { get; set; }

    public IEnumerable<Closure> OwnMethods(ClassObject type) =>
        type
            .Definition.Methods.Values.SelectMany(overloads => overloads)
            .Where(method => method.HasBody)
            .Select(method => Bound(type, method));

    public ClassObject[] Lineage(ClassObject type) => type.Lineage ?? FindLineage(type);

    private ClassObject[] FindLineage(ClassObject type)
    {
        // Set first, in case the class is its own ancestor.
        type.Lineage = [type];
        List<Referent> bases = [];
        if (type.Definition.Bases.Count > 0)
        {
            solver.Start(type.Unit.Top, keepsWrites: false, run =>
            {
                run.Frame = new Frame(type.Unit, type.Scope, Depth: 1);
                bases.AddRange(type.Definition.Bases.SelectMany(node => run.Evaluate(node).Referents));
            });
        }

        var parents = bases.OfType<ClassObject>().Where(parent => parent != type).ToList();
        type.Lineage = [.. parents.SelectMany(Lineage).Prepend(type).Distinct().Take(MaxLineage)];
        type.LibraryBases =
        [
            .. bases.OfType<ApiPath>().Concat(parents.SelectMany(parent => parent.LibraryBases)).Distinct().Take(4),
        ];
        foreach (
            var ancestor in type
                .Lineage.Skip(1)
                .Where(_ => type.Definition.Methods.Values.All(overloads => !overloads[0].IsNested))
        )
        {
            (ancestor.Subclasses ??= []).Add(type);
        }

        return type.Lineage;
    }

    /// <summary>The library paths of a member that the class does not declare.</summary>
    public ApiPath[] Inherited(ClassObject type, string name)
    {
        ApiPath[] paths =
        [
            .. Lineage(type)[0].LibraryBases,
            solver.Library.Unknown[solver.Library.Named(type.Definition.Name).Name],
        ];
        for (var i = 0; i < paths.Length; i++)
        {
            paths[i] = paths[i][name];
        }

        return paths;
    }

    public bool Declares(ClassObject type, string name, bool isCall) =>
        (isCall && solver.Linker.IsMethod(name) && HasMethod(type, name))
        || Field(type, name).Field is not null
        || (!isCall && Methods(type, name, isOpen: false).Count > 0);

    public (Field? Field, ClassObject Declaring) Field(ClassObject type, string name)
    {
        foreach (var ancestor in Lineage(type))
        {
            if (ancestor.Definition.Fields.TryGetValue(name, out var field))
            {
                return (field, ancestor);
            }
        }

        return (null, type);
    }

    /// <summary>The methods of a name that have a body: the nearest, and for an object that may be of a subclass, its overrides.</summary>
    public List<Closure> Methods(ClassObject type, string name, bool isOpen) =>
        !solver.Linker.IsMethod(name) ? NoMethods
        : _methods.TryGetValue((type, name, isOpen), out var methods) ? methods
        : FindMethods(type, name, isOpen);

    private List<Closure> FindMethods(ClassObject type, string name, bool isOpen)
    {
        List<Closure> methods = [];
        foreach (var ancestor in Lineage(type))
        {
            if (!ancestor.Definition.Methods.ContainsKey(name))
            {
                continue;
            }

            var inherited = Declared(ancestor, name)
                .Where(method =>
                    !methods.Exists(nearer =>
                        !solver.Dialect.HasOverloads
                        || nearer.Function.Parameters.Length == method.Function.Parameters.Length
                    )
                );
            methods.AddRange(
                name == Function.Constructor && solver.Dialect.HasOverloads && methods.Count > 0
                    ? []
                    : inherited.ToList()
            );
        }

        methods.AddRange(
            isOpen && type.Subclasses is { } subclasses
                ? subclasses
                    .Where(subclass => subclass.Definition.Methods.ContainsKey(name))
                    .SelectMany(subclass => Declared(subclass, name))
                    .Take(MaxOverrides)
                : []
        );
        return AreAllKnown || !isOpen ? _methods[(type, name, isOpen)] = methods : methods;
    }

    public Value TypeOf(ClassObject type, Field field)
    {
        if (!_types.TryGetValue(field, out var value))
        {
            _types[field] = value = Value.Unknown;
            solver.Start(type.Unit.Top, keepsWrites: false, run =>
            {
                // A property is often named like its type, so only a nested class is looked for among the members.
                var isNested = field.Type is Name name && Field(type, name.Text).Field?.Initial is ClassNode;
                run.Frame = new Frame(
                    type.Unit,
                    isNested ? new Scope(run.Trail, type.Scope) { Class = type } : type.Scope,
                    Depth: 1
                );
                _types[field] = value = run.Evaluate(field.Type!);
            });
        }

        return value;
    }

    public ClassObject WithStatics(ClassObject type)
    {
        if (!type.HasRunStatics)
        {
            type.HasRunStatics = true;
            solver.Start(type.Unit.Top, keepsWrites: true, run =>
            {
                foreach (
                    var (name, field) in type
                        .Definition.Fields.Where(entry => entry.Value is { IsStatic: true, Initial: not null })
                        .OrderBy(entry => entry.Value.Initial is not ClassNode)
                )
                {
                    type.Get(name).Value = run.Functions.InClass(type, null, field.Initial!);
                    run.IsDead = false;
                }

                foreach (var initialiser in Declared(type, Function.StaticConstructor))
                {
                    run.Functions.Enter(initialiser, Value.To(type), call: null);
                }

                run.Functions.Finish();
            });
        }

        return type;
    }

    public HeapObject Specimen(ClassObject type)
    {
        if (type.Specimen is null)
        {
            solver.Start(type.Unit.Top, keepsWrites: false, run =>
            {
                var self = Value.To(type.Specimen = new HeapObject(run.Trail) { Class = type });
                run.Objects.Initialise(self);
                if (Methods(type, Function.Constructor, isOpen: false) is { Count: > 0 } constructors)
                {
                    run.Control.OneOf(constructors, constructor => run.Functions.Enter(constructor, self, call: null));
                }

                run.Functions.Finish();
            });
        }

        return type.Specimen ?? type;
    }

    /// <summary>Links each structural interface to the classes that have its methods.</summary>
    public static void Implement(List<ClassObject> all)
    {
        var byMethod = all.Where(type => !type.Definition.IsStructural)
            .SelectMany(type => type.Definition.Methods.Keys, (type, name) => (type, name))
            .ToLookup(item => item.name, item => item.type);
        foreach (var contract in all.Where(type => type.Definition is { IsStructural: true, Methods.Count: > 0 }))
        {
            var names = contract.Definition.Methods.Keys;
            (contract.Subclasses ??= []).AddRange(
                byMethod[names.First()]
                    .Where(type => names.All(type.Definition.Methods.ContainsKey))
                    .OrderByDescending(type => type.Unit.Path.AsSpan().CommonPrefixLength(contract.Unit.Path))
                    .Take(MaxOverrides)
            );
        }
    }

    private bool HasMethod(ClassObject type, string name) =>
        Array.Exists(Lineage(type), ancestor => ancestor.Definition.Methods.ContainsKey(name));

    private IEnumerable<Closure> Declared(ClassObject type, string name) =>
        (type.Definition.Methods.GetValueOrDefault(name) ?? [])
            .Where(method => method is { HasBody: true, IsStub: false })
            .Select(method => Bound(type, method));

    private Closure Bound(ClassObject type, Function method) =>
        new(method, method.Unit == type.Unit ? type.Scope : solver.Linker.ScopeOf(method.Unit), type);
}
