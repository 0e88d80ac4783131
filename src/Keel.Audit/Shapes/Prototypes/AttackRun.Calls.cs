using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>Calls of the file's own functions.</summary>
internal sealed partial class AttackRun
{
    /// <summary>Enough for three levels of a merge that is spread over four functions and callbacks.</summary>
    private const int MaxCallDepth = 16;

    /// <summary>One activation for each key of the longest attack, and one that only splits the path.</summary>
    private const int MaxActivations = 4;

    /// <summary>
    /// The steps after which a helper that only tests or converts a value makes no further calls. A guard needs a few
    /// dozen, while a library's general conversions would use up the whole run.
    /// </summary>
    private const int MaxStepsOfDetour = 200;

    private readonly List<Routine> _callStack = [];

    /// <summary>The calls that are in progress, from the outermost.</summary>
    private readonly List<Term> _calls = [];

    private Landing _returns = new();

    /// <summary>
    /// The step after which calls are not followed, while a helper runs that does not carry the attack.
    /// </summary>
    private int _endOfDetour = int.MaxValue;

    private bool _hasEnumerated;

    /// <summary>What the innermost running function was called with.</summary>
    private Symbol[] _arguments = [];

    private Symbol EvaluateCall(Invocation call)
    {
        var callee = CallLinker.WithoutCallOrApply(call.Callee);
        var receiver = callee.Node is Member ? Evaluate(callee.Children[0]) : null;
        var arguments = EvaluateAll(call.Arguments);
        var functions = FunctionsCalledBy(call, callee, receiver);
        if (callee != call.Callee && arguments is [var self, .. var others])
        {
            // The first argument of "call" and "apply" is the receiver.
            receiver = self;
            arguments = call.Name == "call" ? others : SpreadOut(others);
        }

        if (_state is null)
        {
            return new Symbol();
        }

        var originalName = CodeIndex.Resolve(callee).Name;
        var site = new BuiltInCall(call, originalName.Length > 0 ? originalName : callee.Name, receiver, arguments);
        if (functions.Length == 0)
        {
            return CallBuiltIn(site);
        }

        var result = CallAny(functions, arguments, call.Term);
        if (arguments is [Key { IsParsed: true } key] && result is Input and not Key)
        {
            // A parser's helper that rebuilds a name character by character leaves a plain name as it is.
            return key;
        }

        return result is Constant ? result : TestTypeByName(site with { Name = callee.Name }) ?? result;
    }

    /// <summary>
    /// The items of a list of arguments are not known apart, so the first few all stand for the list.
    /// </summary>
    private static Symbol[] SpreadOut(Symbol[] list) => [DerivedFrom(list), DerivedFrom(list), DerivedFrom(list)];

    private Routine[] FunctionsCalledBy(Invocation call, Term callee, Symbol? receiver)
    {
        if (callee.Node is Member { Target: Name { Text: "arguments" }, Name: "callee" })
        {
            return [callee.Routine];
        }

        if (callee.Node is Member)
        {
            return receiver is Inherited or ConstantList or KeyList ? [] : [.. call.Targets];
        }

        return Evaluate(callee) is Functions known ? known.Routines : [.. call.Targets];
    }

    private Symbol CallAny(Routine[] functions, Symbol[] arguments, Term call)
    {
        if (functions is [var only])
        {
            return CallOwn(only, arguments, call);
        }

        return OneOf(functions.Select(function => (Func<Symbol>)(() => CallOwn(function, arguments, call))));
    }

    private Symbol CallOwn(Routine function, Symbol[] arguments, Term call)
    {
        if (function == Suspect && !_callStack.Contains(function))
        {
            arguments = Array.ConvertAll(arguments, value => value.GetType() == typeof(Symbol) ? new Input(0) : value);
        }

        if (!IsWorthFollowing(function, arguments))
        {
            return DerivedFrom(arguments);
        }

        var outerPosition = _position;
        if (_callStack.Contains(function) && arguments.OfType<Inherited>().FirstOrDefault() is { } inherited)
        {
            // A recursive walk has used up the keys that led to this argument.
            inherited.RecursiveCall ??= call;
            _position = inherited.IsPrototype ? attack.LastPosition : attack.LastPosition - 1;
        }

        var outerEndOfDetour = _endOfDetour;
        if (!function.IsCallback && !CarriesAttack(function, arguments))
        {
            _endOfDetour = Math.Min(_endOfDetour, _outcome.Steps + MaxStepsOfDetour);
        }

        _calls.Add(call);
        var result = Enter(function, arguments);
        _calls.RemoveAt(_calls.Count - 1);
        _position = outerPosition;
        _endOfDetour = outerEndOfDetour;
        return result;
    }

    /// <summary>
    /// Whether the attack itself goes on in this call, which otherwise only tests or converts a value.
    /// </summary>
    private bool CarriesAttack(Routine function, Symbol[] arguments)
    {
        if (!writers.Contains(function))
        {
            // A helper may walk the path, and leave the write to its caller.
            return _callStack.Contains(function) && arguments.Any(argument => argument is Inherited);
        }

        var hasPartOfAttack = arguments.Any(argument => argument is Inherited or Key or KeyList);
        var isBeforeAnyKey = _pathKeysTaken == 0 && !_hasEnumerated;
        return hasPartOfAttack || isBeforeAnyKey || function == Suspect;
    }

    private bool IsWorthFollowing(Routine function, Symbol[] arguments)
    {
        var activations = _callStack.Count(running => running == function);
        if (_callStack.Count >= MaxCallDepth || activations >= MaxActivations)
        {
            return false;
        }

        if (function.IsCallback || arguments.Any(argument => argument is Inherited))
        {
            return true;
        }

        if (_outcome.Steps > _endOfDetour)
        {
            return false;
        }

        if (activations > 0)
        {
            // A function may call itself once to normalise its arguments, as when it splits a path.
            var isSameLevel = activations == 1 && !arguments.Any(argument => argument is Input { Level: > 0 });
            return isSameLevel || arguments.Any(argument => argument is Key { Origin: KeyOrigin.Enumeration });
        }

        return writers.Contains(function) || arguments.Any(argument => argument is Input or KeyList or Functions);
    }

    private Symbol Enter(Routine function, Symbol[] arguments)
    {
        if (_state is null)
        {
            return new Symbol();
        }

        var suspended = TakeVariablesOf(function);
        var outerReturns = _returns;
        var outerArguments = _arguments;
        _returns = new Landing();
        _arguments = arguments;
        _callStack.Add(function);

        BindParameters(function, arguments);
        Evaluate(function.Body);
        _returns.Arrive(_state, new Constant(Constants.Null));
        _state = _returns.State;
        var result = _returns.Value ?? new Symbol();

        _callStack.RemoveAt(_callStack.Count - 1);
        _returns = outerReturns;
        _arguments = outerArguments;
        TakeVariablesOf(function);
        foreach (var (variable, value) in suspended)
        {
            _state?.Variables[variable] = value;
        }

        return result;
    }

    /// <summary>Removes a function's variables from the state, so that each of its activations has its own.</summary>
    private KeyValuePair<Variable, Symbol>[] TakeVariablesOf(Routine function)
    {
        var taken = _state?.Variables.Where(entry => entry.Key.Owner == function).ToArray() ?? [];
        foreach (var entry in taken)
        {
            _state!.Variables.Remove(entry.Key);
        }

        return taken;
    }

    private void BindParameters(Routine function, Symbol[] arguments)
    {
        foreach (var (position, parameter) in function.Parameters.Index())
        {
            var isRest = parameter.Parameter!.Kind == ParameterKind.Rest;
            var value = isRest ? ListOf(arguments.Skip(position).ToArray()) : arguments.ElementAtOrDefault(position);
            _state!.Variables[parameter] = value ?? new Symbol();
        }
    }

    private static Symbol ListOf(Symbol[] arguments) =>
        arguments.Any(argument => argument is Inherited) ? new ArgumentList(arguments) : DerivedFrom(arguments);
}
