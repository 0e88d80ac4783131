using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>Evaluating calls, and following those that reach the program's own functions.</summary>
internal sealed partial class RouteRun
{
    private static Callee InSameFile(Routine routine, Definition within) =>
        new(within with { Function = routine.Function }, routine);

    private Provenance EvaluateCall(Term term)
    {
        var invocation = _project.Application.IndexOf(Current.Definition.Unit).CallAt(term)!;
        var name = Callees.LastNameOf(invocation.Callee.Node);
        var receiver = invocation.Receiver is { } target ? Evaluate(target) : Provenance.None;
        var function = invocation.Callee.Node is Member ? Provenance.None : EvaluateCallee(invocation.Callee);
        var path = function.Path ?? _vocabulary.Extend(receiver.Path ?? _vocabulary.Unknown, name);
        var meaning = _vocabulary.Of(path);
        if (meaning.HasFlag(Meaning.Logs))
        {
            return Provenance.None;
        }

        var arguments = invocation.Arguments.Select(
            (argument, position) => EvaluateItem(argument, invocation.Node.Arguments[position])
        );
        var call = new CallValues(name, meaning, receiver, [.. arguments], SiteOf(term));
        if (IsConstruction(invocation, name))
        {
            return Construct(call, invocation);
        }

        NoteMeaning(call);
        var result = function.Function is { } lambda ? CallBack(lambda, call.Arguments) : Follow(invocation, call);
        return WithMeaning(result ?? CallLibrary(invocation, call, path), call);
    }

    /// <summary>Naming a function is not yet reading what it gives.</summary>
    private Provenance EvaluateCallee(Term callee)
    {
        if (callee.Node is not Name)
        {
            return Evaluate(callee);
        }

        var local = callee.Variable is { } variable ? _locals.Find(variable) : null;
        return local ?? new Provenance { Path = PathOfGlobal(callee, Callees.LastNameOf(callee.Node)) };
    }

    private bool IsConstruction(Invocation call, string name)
    {
        if (call.Node.IsNew)
        {
            return true;
        }

        var isClass = name is [>= 'A' and <= 'Z', ..] && _project.Entities.FindClass(name)?.Name == name;
        var mayBeClass = isClass || (call.Callee.Node is Name && IsImportedModel(call.Callee));
        return mayBeClass && _project.Callees.Find(call, Current.Definition) is null;
    }

    private Provenance Construct(CallValues call, Invocation invocation)
    {
        if (call.Means(Meaning.Refuses))
        {
            _refusals++;
        }

        var type = _project.Entities.FindClass(call.Name);
        var value = call.Given.Without(Meaning.Role);
        if (call.Means(Meaning.Form))
        {
            // A form or a serializer stands for the record that it is given, and lets only its own fields through.
            var record = Array.Find(call.Arguments, argument => argument.Query is not null);
            var isKnown = type is not null;
            var limited = value.WithEachInput(input => input with { IsWhole = input.IsWhole && isKnown, Shape = type });
            return limited with { Query = record?.Query };
        }

        if (_records.Apply(call with { Meaning = Meaning.None }) is { } statement)
        {
            return statement;
        }

        var entity = _project.Entities.EntityOf(call.Name);
        var isModel = _project.Entities.NamesStore(call.Name) || IsImportedModel(invocation.Callee);
        _privileges.WriteFields(entity, value, call.Site);
        RunCallbacks(call, Provenance.None);
        var made = type is null ? null : _project.Callees.FindType(invocation, Current.Definition);
        return value with { Entity = entity, IsStore = isModel, Type = made };
    }

    /// <summary>
    /// The result of the program's own function, or null if the call reaches none or is not followed.
    /// </summary>
    private Provenance? Follow(Invocation invocation, CallValues call)
    {
        var callee = _project.Callees.Find(invocation, Current.Definition);
        callee ??= _project.Callees.FindMethod(call.Receiver.Type, call.Name);
        if (callee is null || Current.Depth >= MaxCallDepth || IsRunning(callee.Routine))
        {
            return null;
        }

        if (Array.Exists(callee.Routine.Function!.Annotations, name => _vocabulary.Means(name, Meaning.Authorizes)))
        {
            _behaviour.Note(Act.MayAuthorize, call.Site);
        }

        // A call that a front end added, as for a filter, has no place of its own.
        Site? outerCall = call.Site.End > 0 ? call.Site : null;
        var accessesBefore = _behaviour.Accesses.Count;
        _frames.Push(new Frame(callee, outerCall, Current.Depth + 1) { Receiver = call.Receiver });
        BindArguments(callee.Routine, invocation, call.Arguments);
        var result = RunBody();
        if (result.Function is not null && callee.Definition.Unit != Current.Definition.Unit)
        {
            result = result with { Function = null };
        }

        // A repository whose own code shows no query is taken at its method's word.
        var isRepository = call.Receiver.Path is { } path && _project.Entities.NamesRepository(path.Name);
        var showedNoQuery = _behaviour.Accesses.Count == accessesBefore;
        return isRepository && showedNoQuery ? _records.Apply(call) ?? result : result;
    }

    private void BindArguments(Routine routine, Invocation invocation, Provenance[] arguments)
    {
        var keywords = arguments.Select((_, position) => invocation.KeywordAt(position)).ToList();
        foreach (var (position, parameter) in routine.Parameters.Index())
        {
            var keywordPosition = keywords.IndexOf(parameter.Name);
            var value = Provenance.None;
            if (keywordPosition >= 0)
            {
                value = arguments[keywordPosition].WithEachInput(input => input with { Field = "" });
            }
            else if (parameter.Parameter!.Kind is ParameterKind.Keywords or ParameterKind.Rest)
            {
                value = Provenance.Combine(arguments.Skip(position));
            }
            else if (position < arguments.Length && keywords[position] is null)
            {
                value = arguments[position];
            }

            Bind(parameter, value);
        }
    }

    private void Bind(Variable parameter, Provenance value)
    {
        var isKnown = value is not { IsEmpty: true, IsStore: false, Function: null, Text: null };
        var keepsValue = isKnown || value.Path == _vocabulary.Request;
        _locals.Set(parameter, keepsValue ? value : NameParameter(parameter.Parameter!));
    }

    /// <summary>Runs the function of the frame that has just been pushed, and pops that.</summary>
    private Provenance RunBody()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Evaluate(Current.Routine.Body);
        return _frames.Pop().Result;
    }

    private bool IsRunning(Routine routine) => _frames.Any(frame => frame.Routine == routine);

    /// <summary>Runs a function that was passed as a value, as part of the running function that defines it.</summary>
    private Provenance CallBack(Routine routine, Provenance[] arguments)
    {
        var file = routine.Function!.Unit;
        var definer = _frames.FirstOrDefault(frame => frame.Definition.Unit == file);
        if (definer is null || IsRunning(routine))
        {
            return Provenance.None;
        }

        var callee = InSameFile(routine, definer.Definition);
        _frames.Push(new Frame(callee, definer.OuterCall, definer.Depth) { Receiver = definer.Receiver });
        foreach (var (position, parameter) in routine.Parameters.Index())
        {
            Bind(parameter, arguments.ElementAtOrDefault(position) ?? Provenance.None);
        }

        return RunBody();
    }

    /// <summary>Runs the functions among a call's arguments, with one value for all their parameters.</summary>
    private Provenance RunCallbacks(CallValues call, Provenance given)
    {
        var result = Provenance.None;
        foreach (var routine in call.Arguments.Select(argument => argument.Function).OfType<Routine>())
        {
            result = result.Join(CallBack(routine, Array.ConvertAll(routine.Parameters, _ => given)));
        }

        return result;
    }
}
