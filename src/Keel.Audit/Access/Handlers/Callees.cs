using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>A function of the program that can be run.</summary>
internal sealed record Callee(Definition Definition, Routine Routine);

/// <summary>Finds the function that a call reaches. For a method of an interface, that is its implementation.</summary>
internal sealed class Callees(Application application)
{
    private readonly Dictionary<Term, Callee?> _found = [];
    private readonly Dictionary<Term, Definition?> _constructed = [];

    private HashSet<string> MethodNames =>
        field ??= [.. application.Units.SelectMany(unit => unit.Classes).SelectMany(type => type.Methods.Keys)];

    private ILookup<string, Definition> SubclassesByBase =>
        field ??= application
            .Units.SelectMany(unit => unit.Classes, (unit, type) => new Definition(unit, Function: null, type))
            .SelectMany(type => type.Class!.Bases, (type, parent) => (Base: LastNameOf(parent), Type: type))
            .ToLookup(pair => pair.Base, pair => pair.Type);

    /// <summary>The last name of a type or a callee as it is written. It is empty if there is none.</summary>
    public static string LastNameOf(Node? node) =>
        node switch
        {
            Name name => name.Text[(name.Text.LastIndexOfAny(['.', '\\', ':', '>']) + 1)..],
            Member member => member.Name,
            CollectionType collection => LastNameOf(collection.ItemType),
            Binary { Operator: Operator.Coalesce } choice => LastNameOf(choice.Right),
            _ => "",
        };

    /// <summary>Null if the call reaches a library, or a function that was not found.</summary>
    public Callee? Find(Invocation call, Definition within)
    {
        if (!_found.TryGetValue(call.Term, out var callee))
        {
            callee = Resolve(call, within);
            _found[call.Term] = callee;
        }

        return callee;
    }

    public Callee? Find(Definition? definition)
    {
        if (definition is not { Function.HasBody: true } || application.RoutineOf(definition) is not { } routine)
        {
            return null;
        }

        return new Callee(definition, routine);
    }

    public Callee? FindMethod(Definition? type, string name) =>
        type is null ? null : Find(application.FindMethod(type, name));

    /// <summary>The class that a call constructs, or null if it is not the program's.</summary>
    public Definition? FindType(Invocation construction, Definition within)
    {
        if (!_constructed.TryGetValue(construction.Term, out var type))
        {
            type = application.Resolve(construction.Callee.Node, within);
            _constructed[construction.Term] = type;
        }

        return type;
    }

    private Callee? Resolve(Invocation call, Definition within)
    {
        if (call.Targets.Find(target => AcceptsArgumentsOf(target, call)) is { } local)
        {
            var type = (local.Class?.Node as ClassNode)?.Definition ?? within.Class;
            return new Callee(new Definition(within.Unit, local.Function, type), local);
        }

        // Where every function is a method, its name rules out most calls of libraries without resolving them.
        if (application.Dialect.HasQualifiedClassNames && !MethodNames.Contains(call.Name))
        {
            return null;
        }

        var definition = application.Resolve(call.Callee.Node, within);
        if (definition is { Function: { HasBody: false } method, Class: { } declaring })
        {
            var implementations = SubclassesByBase[declaring.Name];
            return implementations.Select(type => FindMethod(type, method.Name)).FirstOrDefault();
        }

        return Find(definition);
    }

    private static bool AcceptsArgumentsOf(Routine target, Invocation call)
    {
        var isOverloaded = call.Targets.Count > 1;
        var hasEnoughParameters = target.Parameters.Length >= call.Arguments.Length;
        return target.Function is { HasBody: true } && (!isOverloaded || hasEnoughParameters);
    }
}
