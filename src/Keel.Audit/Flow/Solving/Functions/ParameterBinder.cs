using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Gives a function's parameters their values. That takes two steps, because arguments belong to the caller's frame,
/// while defaults and types must be evaluated in the callee's.
/// </summary>
internal sealed class ParameterBinder(
    RunState state,
    Dialect dialect,
    Containers containers,
    DeclaredTypes types,
    NameResolver names,
    ParameterModels models,
    OpenArguments openArguments,
    IEvaluator evaluator
)
{
    /// <summary>
    /// The first step, in the caller's frame: matches the arguments to the parameters. A parameter that is passed by
    /// reference is bound to its variable in this step.
    /// </summary>
    /// <param name="call">Null if the caller is unknown.</param>
    /// <returns>For each parameter, the value that the call gives it, or null.</returns>
    public Value?[] CollectArguments(Closure closure, CallSite? call, Scope calleeScope)
    {
        var parameterCount = closure.Function.Parameters.Length;
        var values = parameterCount == 0 ? [] : new Value?[parameterCount];
        if (call is null)
        {
            return values;
        }

        for (var position = 0; position < call.Count; position++)
        {
            CollectArgument(closure, call, position, calleeScope, values);
        }

        return values;
    }

    /// <summary>
    /// The second step, in the callee's frame: declares each parameter, with its argument or its default.
    /// </summary>
    public void DeclareParameters(Closure closure, Value?[] values, bool isCallerUnknown)
    {
        var scope = state.Frame.Root;
        for (var index = 0; index < values.Length; index++)
        {
            var parameter = closure.Function.Parameters[index];
            var isBoundAlready = scope.Find(parameter.Name) is not null;
            if (isBoundAlready)
            {
                continue;
            }

            var cell = scope.GetOrAdd(parameter.Name);
            var value = values[index] ?? (isCallerUnknown ? Value.Unknown : DefaultOf(parameter));
            value = models.ApplyToParameter(value, closure, parameter, isCallerUnknown);

            // The type of a variadic parameter is that of its items.
            if (parameter.Type is not null && !parameter.IsVariadic())
            {
                cell.Type = evaluator.Evaluate(parameter.Type);
                value = types.Apply(value, cell.Type);
                value = isCallerUnknown ? openArguments.AfterTyping(value) : value;
            }

            var shownName = parameter.Name.IsSynthetic() ? "a parameter" : parameter.Name;
            cell.Value = value.WithStep(state.SiteOf(parameter.At), "received as", shownName);
        }
    }

    /// <summary>The name that a trace shows for a function. A constructor or a lambda has no name of its own.</summary>
    private static string ShownNameOf(Closure closure)
    {
        var name = closure.Function.Name;
        if (name.Length > 0 && !name.IsSynthetic())
        {
            return name;
        }

        return closure.Owner?.Definition.Name ?? "a function";
    }

    /// <summary>The variable that an argument such as <c>x</c> or <c>ref x</c> names.</summary>
    private static Name? VariableIn(Argument argument)
    {
        var expression = argument.Expression is AddressOf address ? address.Target : argument.Expression;
        return expression as Name;
    }

    private void CollectArgument(Closure closure, CallSite call, int position, Scope calleeScope, Value?[] values)
    {
        var index = ParameterMatching.ParameterIndexOf(closure.Function, call, position);
        if (index == ParameterMatching.NotFound)
        {
            return;
        }

        var parameter = closure.Function.Parameters[index];
        var argument = call.Arguments[position];
        if (parameter.Kind == ParameterKind.Reference && VariableIn(argument) is { } variable)
        {
            calleeScope.Alias(parameter.Name, names.ResolveOrDeclareVariable(variable.Text));
            return;
        }

        var value = argument.Value.WithStep(state.SiteOf(call.At), TraceStep.PassedTo, ShownNameOf(closure));
        var isOnlyRestArgument =
            parameter.Kind == ParameterKind.Rest && position == index && position == call.Count - 1;
        if (isOnlyRestArgument && dialect.ArraysSpreadIntoRestParameters && value.SingleObject is { IsList: true })
        {
            values[index] = value;
            return;
        }

        if (argument.Name is { } keyword && !parameter.HasKeyword(keyword))
        {
            values[index] = AddOption(values[index], parameter, keyword, value);
        }
        else if (parameter.IsVariadic())
        {
            values[index] = AddToRest(values[index], value, argument.IsSpread);
        }
        else
        {
            // A spread of unknown length may fill every parameter from here on.
            var count = argument.IsSpread ? values.Length - index : 1;
            values.AsSpan(index, count).Fill(dialect.ArraysAreValues ? containers.Copy(value) : value);
        }
    }

    /// <summary>
    /// Adds a keyword argument that names no parameter to the map of options that <paramref name="parameter"/>
    /// receives. The argument is dropped if that parameter already has a value that is not a container.
    /// </summary>
    private Value AddOption(Value? options, Parameter parameter, string keyword, Value value)
    {
        options ??= containers.CreateEmpty(isList: false);
        if (parameter.IsVariadic() || options.SingleObject is { IsContainer: true })
        {
            containers.Put(options, Value.FromConstant(keyword), value);
        }

        return options;
    }

    private Value AddToRest(Value? rest, Value value, bool isSpread)
    {
        rest ??= containers.CreateEmpty(isList: true);
        if (isSpread)
        {
            containers.Put(rest, Value.Unknown, value);
        }
        else
        {
            containers.Append(rest, value);
        }

        return rest;
    }

    private Value DefaultOf(Parameter parameter)
    {
        if (parameter.IsVariadic())
        {
            return containers.CreateEmpty(isList: parameter.Kind == ParameterKind.Rest);
        }

        return evaluator.Evaluate(parameter.Default ?? Node.Unknown);
    }
}
