using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>Calls, constructors and decorators.</summary>
internal sealed partial class SetupEvaluator
{
    private readonly Dictionary<Function, int> _runCounts = [];
    private readonly Queue<FunctionValue> _definedFunctions = [];
    private readonly HashSet<Function> _queuedFunctions = [];

    /// <summary>Remembers a function of set-up code for <see cref="RunUncalledFunctions"/>.</summary>
    public FunctionValue Define(FunctionValue value)
    {
        var function = value.Function;
        if (function.HasBody && program.SetupUnits.Contains(function.Unit) && _queuedFunctions.Add(function))
        {
            _definedFunctions.Enqueue(value);
        }

        return value;
    }

    /// <summary>Records that a function handles requests, so that it is not taken for set-up code.</summary>
    public void MarkAsHandler(Function function) => _runCounts.TryAdd(function, 1);

    /// <summary>
    /// Runs each function of set-up code that nothing has called. A library or the runtime may call it.
    /// </summary>
    public void RunUncalledFunctions()
    {
        while (_definedFunctions.TryDequeue(out var value))
        {
            if (!_runCounts.ContainsKey(value.Function))
            {
                Run(value.Function.Unit, () => Invoke(value, arguments: []));
            }
        }
    }

    public SetupValue Invoke(FunctionValue callee, List<Operand> arguments)
    {
        var function = callee.Function;
        if (function.Body is not { } body || _callDepth >= RouteBudgets.CallDepth)
        {
            return SetupValue.Unknown;
        }

        var outerLastStep = _lastStepForValue;
        var isForValue = !MayRegisterRoutes(callee, arguments);
        _lastStepForValue = isForValue ? outerLastStep ?? _stepsInRun + RouteBudgets.StepsForValue : null;
        _runCounts[function] = _runCounts.GetValueOrDefault(function) + 1;
        _callDepth++;

        var scope = Bind(callee, arguments);
        Evaluate(body, scope);
        _lastStepForValue = outerLastStep;
        _callDepth--;
        return scope.Result;
    }

    /// <summary>
    /// The scope of a call. A parameter without an argument is known by its type, or else by its name.
    /// </summary>
    public SetupScope Bind(FunctionValue callee, List<Operand> arguments)
    {
        var scope = new SetupScope(callee.Function.Unit, callee.Scope)
        {
            Function = callee.Function,
            Self = callee.Self ?? callee.Scope.Self,
            Class = callee.Owner ?? callee.Scope.Class,
        };
        var positional = new Queue<Operand>(arguments.Where(argument => argument.Key is null));
        foreach (var parameter in callee.Function.Parameters)
        {
            var value = parameter.Kind switch
            {
                ParameterKind.Rest => new ListValue(positional),
                ParameterKind.Keywords => new ListValue(arguments.Where(argument => argument.Key is not null)),
                _ => TakeArgument(parameter, arguments, positional)
                    ?? Evaluate(parameter.Default ?? Node.Unknown, scope),
            };
            value = WithType(value, parameter.Type, callee.Scope);
            var isUnknown = value == SetupValue.Unknown;
            scope.Variables[parameter.Name] = isUnknown
                ? new LibraryValue(program.Library.PathOfName(parameter.Name))
                : value;
        }

        return scope;
    }

    /// <summary>Calls a method whose arguments have been evaluated.</summary>
    public SetupValue CallMethod(Operand receiver, string name, SetupCall call)
    {
        var target = receiver.Value.Resolved;
        call = call with { Receiver = receiver };
        if (target is ListValue list && TryCallListMethod(list, name, call.Arguments))
        {
            return list;
        }

        if (name == "bind" && target is FunctionValue)
        {
            return target;
        }

        var member = FindMethod(target, name, call.Arguments.Count) ?? ReadMember(target, name);
        if (member.Resolved is not LibraryValue { Call: null } library)
        {
            return CallValue(member, call);
        }

        call = call with { Callee = library };

        // A model may match every method of a router, but the program's own extensions are not among those.
        SetupValue? result = observer.IsRouter(target) ? TryCallExtension(receiver, name, call) : null;
        result ??= observer.OnCall(library.Path, call) ?? TryCallExtension(receiver, name, call);
        return result ?? CallUnmodelled(library.Path, call);
    }

    /// <summary>
    /// Evaluates a decorator or an annotation. Returns null if a model has used what it decorates, as a route's does.
    /// </summary>
    public Operand? ApplyDecorator(Node decorator, Operand inner, SetupScope scope, Site fallback)
    {
        var site = SiteOf(decorator, scope, fallback);
        var call = decorator as Call ?? new Call(decorator, Arguments: [], new Extent(site.Start, site.End));
        var value = EvaluateCall(call, scope, inner with { Key = SetupCall.Decorated });
        return observer.IsRouter(value) ? null : new Operand(value, decorator, site);
    }

    /// <summary>Runs the code that a value has put off.</summary>
    private static SetupValue Complete(SetupValue value) => value.Resolved;

    private static SetupValue? TakeArgument(Parameter parameter, List<Operand> arguments, Queue<Operand> positional)
    {
        var named = arguments.Find(argument => argument.Key == parameter.Name);
        return named?.Value ?? (positional.TryDequeue(out var next) ? next.Value : null);
    }

    private SetupValue EvaluateDecorated(Decorated node, SetupScope scope)
    {
        var site = scope.SiteOf(node.At);
        var inner = OperandOf(node.Function, scope, site);
        var decorator = ApplyDecorator(node.Decorator, inner, scope, site);
        return decorator is null ? inner.Value : new DecoratedValue(decorator, inner);
    }

    /// <param name="decorated">What the result is applied to, if this call is a decorator.</param>
    private SetupValue EvaluateCall(Call node, SetupScope scope, Operand? decorated)
    {
        var site = scope.SiteOf(node.At);
        var receiver = node.Callee is Member { Target: not Super } member
            ? OperandOf(member.Target, scope, site)
            : null;
        var call = new SetupCall(node, site, scope, EvaluateItems(node.Arguments, scope, site));
        foreach (var type in node.TypeArguments)
        {
            call.Arguments.Add(OperandOf(type, scope, site) with { Key = SetupCall.TypeArgument });
        }

        if (decorated is not null)
        {
            call.Arguments.Add(decorated);
        }

        switch (node.Callee)
        {
            case Member { Target: Super } inherited:
                return CallInherited(inherited.Name, call);
            case Member method:
                // Each call of a chain gets a position of its own.
                var start = Math.Max(site.Start, method.At.End - method.Name.Length);
                var isChained = method.Target is Call && start < site.End && method.At.End < site.End;
                return CallMethod(
                    receiver!,
                    method.Name,
                    isChained ? call with { Site = site with { Start = start } } : call
                );
            case Call decorator when call.Arguments is [{ Key: null } inner]:
                return CallResultOf(decorator, inner, call);
            default:
                return CallValue(Evaluate(node.Callee, scope), call);
        }
    }

    /// <summary><c>app.route("/")(index)</c> applies a decorator without the syntax for it.</summary>
    private SetupValue CallResultOf(Call decorator, Operand inner, SetupCall call)
    {
        var value = EvaluateCall(decorator, call.Scope, inner with { Key = SetupCall.Decorated });
        return observer.IsRouter(value) ? inner.Value : CallValue(value, call);
    }

    private SetupValue CallInherited(string name, SetupCall call)
    {
        if (call.Scope is not { Class: { } type, Self: { } self })
        {
            return SetupValue.Unknown;
        }

        var method = FindMethodIn(LineageOf(type).Skip(1), self, name, call.Arguments.Count);
        return method is null ? SetupValue.Unknown : Invoke(method, call.Arguments);
    }

    private SetupValue CallValue(SetupValue callee, SetupCall call)
    {
        callee = callee.Resolved;
        call = call with { Callee = callee };
        return callee switch
        {
            FunctionValue function when call.Node is Call { IsNew: true } => ConstructWith(function, call),
            FunctionValue function => CallFunction(function, call),
            DecoratedValue decorated => CallValue(decorated.Inner.Value, call),
            ClassValue type => Instantiate(type, call),
            LibraryValue library => observer.OnCall(library.Path, call) ?? CallUnmodelled(library.Path, call),
            _ => CallUnmodelled(program.Library.Unknown, call),
        };
    }

    private DeferredValue CallFunction(FunctionValue callee, SetupCall call)
    {
        var result = new DeferredValue(() => Invoke(callee, call.Arguments)) { Call = call };
        if (MayRegisterRoutes(callee, call.Arguments))
        {
            Complete(result);
        }

        return result;
    }

    private bool MayRegisterRoutes(FunctionValue callee, List<Operand> arguments)
    {
        var function = callee.Function;
        var isFresh = _runCounts.GetValueOrDefault(function) < RouteBudgets.RunsWithoutRouter;
        var isSetupCode = program.SetupUnits.Contains(function.Unit) && (isFresh || CurrentGroup is not null);

        // A block may be a group's body, or be run for each item of a list of routes.
        var isBlock =
            function.Name == Function.Anonymous
            && (CurrentGroup is not null || program.SetupUnits.Contains(function.Unit));
        return isSetupCode || isBlock || HasRouter(callee, arguments);
    }

    /// <summary>Whether a call passes a router, or is on an object that holds one.</summary>
    private bool HasRouter(FunctionValue callee, List<Operand> arguments)
    {
        var fields = callee.Self is InstanceValue self ? self.Members.Values.ToList() : [];
        return fields.Concat(arguments.Select(argument => argument.Value)).Any(IsKnownRouter);
    }

    /// <summary>
    /// Only what set-up code returns, or what is imported, is worth running to see if it is a router.
    /// </summary>
    private bool IsKnownRouter(SetupValue value)
    {
        var isOtherCode =
            value.Call?.Callee is FunctionValue callee && !program.SetupUnits.Contains(callee.Function.Unit);
        return !isOtherCode && observer.IsRouter(value.Resolved);
    }

    /// <summary>An object whose class inherits from a library's router is taken for that router.</summary>
    private SetupValue Instantiate(ClassValue type, SetupCall call)
    {
        foreach (var path in LibraryBasesOf(type))
        {
            if (observer.OnCall(path, call) is { } modelled)
            {
                return modelled;
            }
        }

        var instance = new InstanceValue(type) { Call = call };
        instance.Construction = new DeferredValue(() => Construct(instance, call.Arguments));
        var constructor = FindMethod(instance, Function.Constructor, call.Arguments.Count);
        if (constructor is null || MayRegisterRoutes(constructor, call.Arguments))
        {
            Complete(instance.Construction);
        }

        return instance;
    }

    /// <summary>In JavaScript, <c>new</c> also works on a plain function, which then fills in <c>this</c>.</summary>
    private DeferredValue ConstructWith(FunctionValue constructor, SetupCall call)
    {
        var prototype = constructor.Members.GetValueOrDefault("prototype");
        var self = new ListValue((prototype as ListValue)?.Items ?? []);
        var run = CallFunction(new FunctionValue(constructor.Function, constructor.Scope) { Self = self }, call);
        return new DeferredValue(() => MoreKnown(run.Resolved, self)) { Call = call };
    }

    private SetupValue Construct(InstanceValue instance, List<Operand> arguments)
    {
        if (FindMethod(instance, Function.Constructor, arguments.Count) is { } constructor)
        {
            return Invoke(constructor, arguments);
        }

        var fieldNames = instance.Type.Class.Fields.Keys;
        foreach (var (index, argument) in arguments.Index())
        {
            var name = argument.Key ?? fieldNames.ElementAtOrDefault(index);

            // A field that gets an unknown value keeps what its declared type says.
            var isKnown = !argument.Value.IsOpaque || observer.IsRouter(argument.Value);
            if (name is not null && isKnown)
            {
                instance.Members[name] = argument.Value;
            }
        }

        return instance;
    }

    private DeferredValue? TryCallExtension(Operand receiver, string name, SetupCall call)
    {
        List<Operand> arguments =
        [
            receiver,
            .. call.Arguments.Where(argument => argument.Key != SetupCall.TypeArgument),
        ];
        var extension = program
            .Declarations.ExtensionsNamed(name)
            .Where(candidate => candidate.Method.Parameters.Length >= arguments.Count)
            .MinBy(candidate => candidate.Method.Parameters.Length);
        if (extension is null)
        {
            return null;
        }

        var owner = ClassOf(extension.Unit, extension.Class);
        var callee = MethodOf(extension.Method, owner, owner);
        return CallFunction(callee, call with { Callee = callee, Arguments = arguments });
    }

    /// <summary>Inside a group, the block of an unknown call is taken to run at once, as part of that group.</summary>
    private LibraryValue CallUnmodelled(ApiPath path, SetupCall call)
    {
        if (path.FullName == "Object.assign" && call.Arguments is [{ Value: ListValue target }, .. var sources])
        {
            var maps = sources.Select(source => source.Value.Resolved).OfType<ListValue>();
            maps.SelectMany(map => map.Items).ToList().ForEach(target.Add);
        }

        if (CurrentGroup is not null && call.Arguments is [.., { Node: Lambda, Value: FunctionValue block }])
        {
            Invoke(block, arguments: []);
        }

        return new LibraryValue(path) { Call = call };
    }

    /// <summary>Carries out the methods by which set-up code builds lists and walks them, in any language.</summary>
    private bool TryCallListMethod(ListValue list, string name, List<Operand> arguments)
    {
        if (list.Find(name) is not null)
        {
            return false;
        }

        switch (name)
        {
            case "append" or "push" or "add" or "Add" or "extend":
                arguments.ForEach(list.Add);
                return true;
            case "insert" or "unshift" when arguments.Count > 0:
                list.Items.Insert(0, arguments[^1]);
                return true;
            case "forEach" or "ForEach" or "each" when arguments is [{ Value: FunctionValue callback }]:
                foreach (var item in list.Items.ToList().TakeWhile(_ => TryStep()))
                {
                    Invoke(callback, [item with { Key = null }]);
                }

                return true;
            case "freeze" or "toTypedArray" or "ToArray":
                return true;
            default:
                return false;
        }
    }
}
