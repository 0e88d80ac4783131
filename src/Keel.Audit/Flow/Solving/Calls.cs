using System.Runtime.InteropServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Works out what a call may reach: functions of the scanned program, or else a library.</summary>
internal sealed class Calls(Run run)
{
    private const int MaxTargets = 6;

    // Those of the calls that are being evaluated, the innermost last.
    private readonly List<Argument> _arguments = [];

    private Classes Classes => run.Solver.Classes;

    public Value Evaluate(Call call)
    {
        switch (call.Callee)
        {
            case Member { Target: Super } member:
                return CallBase(member.Name, Arguments(call));
            case Member member when !call.IsNew:
                var receiver = run.Evaluate(member.Target);
                return CallMethod(member.Name, Arguments(call, new Argument(receiver, Place: member.Target)));
            case Name name
                when !call.IsNew
                    && run.Dialect.HasImplicitThis
                    && run.Names.Locate(name.Text, isCall: true) is var (cell, owner):
                return owner is not null
                    ? CallMethod(name.Text, Arguments(call, new Argument(owner)))
                    : CallValue(cell?.Value ?? run.Libraries.Global(name), Arguments(call));
            default:
                var callee = run.Evaluate(call.Callee);
                return CallValue(callee, Arguments(call));
        }
    }

    public Value CallMethod(string name, Invocation call)
    {
        // The usual receiver is a library's object or nothing known.
        if (call.Receiver.Value.Referents is [] or [ApiPath] && !run.Solver.Linker.MayDeclare(name))
        {
            return run.IsDead
                ? Value.Unknown
                : run.Libraries.Call(
                    [(call.Receiver.Value.Referents is [ApiPath only] ? only : run.Solver.Library.Unknown)[name]],
                    call
                );
        }

        return CallOnObjects(name, call);
    }

    private Value CallOnObjects(string name, Invocation call)
    {
        var receiver = Names.Dereference(call.Receiver.Value);
        List<(Referent Target, Value? Self)> targets = [];
        List<ApiPath> paths = [];
        var isContract = false;
        foreach (var referent in receiver.Referents)
        {
            switch (referent)
            {
                case ApiPath path when run.Solver.Linker.Qualified(path, name) is { } declared:
                    Add(declared, null);
                    break;
                case ApiPath path:
                    paths.Add(path[name]);
                    break;
                case ModuleObject module:
                    Add(run.Solver.Linker.Member(module, name, run), null);
                    break;
                case Closure closure
                    when run.Dialect.HasOverloads
                        && name is not ("toString" or "ToString" or "equals" or "andThen" or "compose"):
                    // A lambda is the one method of whatever interface it was passed as.
                    targets.Add((closure, null));
                    break;
                case HeapObject item:
                    var self = receiver.Only is null ? receiver with { Referents = [item] } : receiver;
                    var type = item as ClassObject ?? item.Class;
                    var methods =
                        type is null || item.Find(name)?.Value?.Has<Closure>() == true
                            ? []
                            : Fitting(Classes.Methods(type, name, item.IsOpen), call);
                    if (methods is [{ Function.IsGetter: false }, ..])
                    {
                        targets.AddRange(On(self, methods));
                    }
                    else if (
                        methods.Count > 0
                        || item.Find(name)?.Value is not null
                        || (type is not null && Holds(type, item, name))
                    )
                    {
                        var member = run.Objects.Read(self, name, call.At);
                        if (call.Count == 0 && run.Dialect.HasImplicitThis && !member.Has<Closure>())
                        {
                            return member;
                        }

                        Add(member, self);
                    }
                    else if (type is not null && Accessor(type, self, name, call) is { } accessed)
                    {
                        return accessed;
                    }
                    else if (type is not null)
                    {
                        paths.AddRange(Classes.Inherited(type, name));
                        isContract |= type.Definition.IsInterface;
                    }

                    break;
            }
        }

        if (targets.Count == 0 && run.Solver.Linker.Extension(name, call.Count + 1) is { } extension)
        {
            return run.Functions.Invoke(extension, null, call with { Arguments = [call.Receiver, .. call.Arguments] });
        }

        var result = Dispatch(
            targets,
            paths.Count > 0 ? [.. paths] : [run.Solver.Library.Unknown[name]],
            call with
            {
                Receiver = call.Receiver with { Value = receiver },
            }
        );

        // An interface that is implemented elsewhere is a repository or a plug-in. An object that it returns is looked up by input, not made of it.
        return isContract && targets.Count == 0 ? result.WithMarks(result.Marks.SafeFor(SinkKinds.InField)) : result;

        void Add(Value callee, Value? self)
        {
            targets.AddRange(
                callee.Referents.Where(target => target is Closure or ClassObject).Select(target => (target, self))
            );
            paths.AddRange(callee.Paths());
        }
    }

    public Value CallValue(Value callee, Invocation call)
    {
        List<(Referent Target, Value? Self)> targets = [];
        List<ApiPath> paths = [];
        foreach (var referent in callee.Referents)
        {
            switch (referent)
            {
                // A method's name stands for all its overloads.
                case Closure { Owner: not null } overload
                    when run.Dialect.HasOverloads
                        && callee.Referents.Length > 1
                        && !Takes(overload.Function, call.Count):
                    break;
                case Closure or ClassObject or Settler:
                    targets.Add((referent, null));
                    break;
                case ApiPath path:
                    paths.Add(call.IsNew ? path["new"] : path);
                    break;
                case HeapObject { Class: { } type } item:
                    targets.AddRange(On(callee, Classes.Methods(type, "()", item.IsOpen)));
                    break;
            }
        }

        // In PHP a string names a function.
        return targets.Count + paths.Count == 0 && callee.Constant is string name && run.Dialect.CopiesArrays
            ? CallValue(run.Names.Read(new Name(name)).Blurred(), call)
            : Dispatch(
                targets,
                paths.Count > 0 ? [.. paths] : [run.Solver.Library.Unknown["()"]],
                callee.IsTainted ? call with { Receiver = new Argument(Value.Holding(callee.Marks)) } : call
            );
    }

    public Value Decorate(Value function, Value decorator, Extent at) =>
        decorator.Has<Closure>()
        && CallValue(decorator, new Invocation(at, [new Argument(function)])) is var wrapped
        && wrapped.Has<Closure>()
            ? wrapped
            : function;

    /// <summary>The overloads that take these arguments.</summary>
    public List<Closure> Fitting(List<Closure> methods, Invocation call)
    {
        if (methods.Count <= 1 || !run.Dialect.HasOverloads)
        {
            return
                methods is [{ Function: { Name: Function.Constructor } only }]
                && run.Dialect.HasOverloads
                && !Takes(only, call.Count)
                ? []
                : methods;
        }

        var fitting = methods.FindAll(method => Takes(method.Function, call.Count));
        return
            fitting.Count > 1
            && fitting.FindAll(method =>
                method.Function.Parameters.Zip(call.Arguments).All(pair => Suits(pair.Second.Value, pair.First.Type))
            )
                is { Count: > 0 } typed
            ? typed
            : fitting;
    }

    private static List<(Referent Target, Value? Self)> On(Value self, List<Closure> methods) =>
        methods.ConvertAll(method => ((Referent)method, (Value?)self));

    private static bool Takes(Function function, int count) =>
        count
            >= function.Parameters.Count(parameter => parameter is { Default: null, Kind: <= ParameterKind.Reference })
        && (count <= function.Parameters.Length || function.Parameters is [.., { Kind: ParameterKind.Rest }]);

    /// <summary>Only a value's own type name is compared, which settles the usual overloads on strings, numbers and arrays.</summary>
    private static bool Suits(Value value, Node? type) =>
        type is not Name { Text: var name }
        || value switch
        {
            { Constant: string } => name is "String" or "string" or "char" or "Object" or "object",
            { Constant: long } => name is "int" or "long" or "Integer" or "Long" or "Object" or "object",
            { Only.Class: { } declared } => declared.Lineage?.Any(ancestor => ancestor.Definition.Name == name)
                != false,
            _ => !value.Has<ApiPath>()
                || value.Referents.Any(referent => referent is ApiPath path && path.Name == name),
        };

    private bool Holds(ClassObject type, HeapObject item, string name) =>
        Classes.Field(type, name).Field is not null
        || (item.IsOpen && Classes.Specimen(type).Find(name)?.Value is not null);

    /// <summary>Getters and setters that a tool such as Lombok generates are not in the source.</summary>
    private Value? Accessor(ClassObject type, Value self, string name, Invocation call)
    {
        if (
            name is not ['g' or 's', 'e', 't', >= 'A' and <= 'Z', ..]
            || $"{char.ToLowerInvariant(name[3])}{name[4..]}" is var field && Classes.Field(type, field).Field is null
        )
        {
            return null;
        }

        if (name[0] == 'g')
        {
            return run.Objects.Read(self, field, call.At);
        }

        run.Objects.Write(self, Node.Unknown, field, call[0], call.At);
        return self;
    }

    private Value CallBase(string name, Invocation call)
    {
        var self = run.Evaluate(Node.This);
        var scope = run.Frame.Scope;
        while (scope is { Class: null, Outer: { } outer })
        {
            scope = outer;
        }

        var bases = scope.Class is { } type ? Classes.Lineage(type).Skip(1) : [];
        var methods = bases
            .Select(ancestor => Fitting(Classes.Methods(ancestor, name, isOpen: false), call))
            .FirstOrDefault(found => found.Count > 0)
            ?? [];
        if (methods.Count == 0 && name == Function.Constructor && self.Only is not null)
        {
            run.Containers.Put(
                self,
                Value.Unknown,
                Value.Holding(
                    call.Arguments.Aggregate(Array.Empty<Mark>(), (sum, argument) =>
                        Marks.Union(sum, argument.Value.Marks)
                    )
                )
            );
        }

        return Dispatch(
            On(self, methods),
            scope.Class is null ? [run.Solver.Library.Unknown[name]] : Classes.Inherited(scope.Class, name),
            call
        );
    }

    private Value Dispatch(List<(Referent Target, Value? Self)> targets, ApiPath[] paths, Invocation call) =>
        run.IsDead ? Value.Unknown
        : targets.Count == 0 ? run.Libraries.Call(paths, call)
        : CallOneOf(targets, call);

    private Value CallOneOf(List<(Referent Target, Value? Self)> targets, Invocation call)
    {
        var value = run.Control.OneOf(targets.Count > MaxTargets ? targets[..MaxTargets] : targets, target =>
            target.Target switch
            {
                ClassObject { Definition.IsAlias: true } type => run.Objects.As(
                    call.IsNew ? run.Containers.Of(call.Arguments) : call[0],
                    Value.To(type)
                ),
                ClassObject type => run.Objects.Construct(type, call),
                Settler settler => settler.Settle(run, call[0]),
                Closure { Function.IsArrow: false, Owner: null } constructor when call.IsNew => Instantiate(
                    constructor,
                    call
                ),
                _ => run.Functions.Invoke((Closure)target.Target, ((Closure)target.Target).Self ?? target.Self, call),
            }
        );
        return targets.Count > MaxTargets ? value.Blurred() : value;
    }

    /// <summary>JavaScript's <c>new</c> on a plain function.</summary>
    private Value Instantiate(Closure constructor, Invocation call)
    {
        var self = Value.To(new HeapObject(run.Trail));
        run.Containers.Extend(self, run.Solver.PrototypeOf(constructor.Function));
        return run.Functions.Invoke(constructor, self, call) is { Only: not null } returned ? returned : self;
    }

    private Invocation Arguments(Call call, Argument? receiver = null)
    {
        var first = _arguments.Count;
        foreach (var item in call.Arguments)
        {
            var value = run.Evaluate(item.Value);
            if (!item.IsSpread)
            {
                _arguments.Add(new Argument(value, (item.Key as Literal)?.Value as string, item.Value));
            }
            else if (run.Containers.Elements(value) is { } elements)
            {
                _arguments.AddRange(elements.Select(element => new Argument(element)));
            }
            else if (
                value is { IsTainted: false, Only: { IsContainer: true, IsList: false } map }
                && map.Find(HeapObject.Rest)?.Value is null
            )
            {
                _arguments.AddRange(
                    map.Cells.Where(entry => entry.Item.Value is not null)
                        .Select(entry => new Argument(entry.Item.Value!, entry.Name))
                );
            }
            else
            {
                _arguments.Add(new Argument(run.Containers.AnyEntry(value).Value, IsSpread: true));
            }
        }

        var invocation = new Invocation(call.At, CollectionsMarshal.AsSpan(_arguments)[first..].ToArray())
        {
            IsNew = call.IsNew,
            Receiver = receiver ?? new Argument(Value.Unknown),
        };
        CollectionsMarshal.SetCount(_arguments, first);
        return invocation;
    }
}

/// <summary>The <c>resolve</c> function of a promise.</summary>
internal sealed class Settler(Cell result) : Referent
{
    public Value Settle(Run run, Value value)
    {
        run.Write(result, Value.Join(result.Value, value));
        return Value.Unknown;
    }
}
