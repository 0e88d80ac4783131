using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Gives a function's parameters their values, and makes its frame the current one.</summary>
internal sealed class Parameters(Run run, Closure closure, Frame frame)
{
    /// <summary>The object of a method whose caller is unknown.</summary>
    public static Value? OpenSelf(Run run, Closure closure) =>
        closure.Owner is not { } type ? null
        : closure.Function.IsStatic ? Value.To(type)
        : Value.To(new HeapObject(run.Trail) { Class = type, IsOpen = true });

    /// <summary>The index of the parameter that an argument goes to, or -1.</summary>
    public static int IndexOf(Function function, Invocation call, int argument)
    {
        var parameters = function.Parameters;
        if (call.Arguments[argument].Name is { } name)
        {
            return Array.FindIndex(parameters, parameter => parameter.Name.TrimStart('$') == name) is >= 0 and var named
                    ? named
                : Array.FindIndex(parameters, parameter => parameter.Kind == ParameterKind.Keywords)
                    is >= 0
                        and var keywords
                    ? keywords
                : name.StartsWith('<') ? -1
                : Array.FindLastIndex(parameters, parameter => !parameter.Name.StartsWith('<'));
        }

        var rest = Array.FindIndex(parameters, parameter => parameter.Kind == ParameterKind.Rest);
        return rest >= 0 && argument >= rest ? rest
            : argument < parameters.Length ? argument
            : -1;
    }

    public void Bind(Invocation? call)
    {
        var function = closure.Function;
        var values = function.Parameters is [] ? [] : new Value?[function.Parameters.Length];
        for (var i = 0; i < (call?.Count ?? 0); i++)
        {
            Place(call!, i, values);
        }

        run.Frame = frame;
        for (var index = 0; index < values.Length; index++)
        {
            var parameter = function.Parameters[index];
            if (frame.Root.Find(parameter.Name) is not null)
            {
                continue;
            }

            var cell = frame.Root.Get(parameter.Name);
            var value = values[index]
                ?? (
                    call is null ? Value.Unknown
                    : parameter.Kind >= ParameterKind.Rest ? run.Containers.Empty(parameter.Kind == ParameterKind.Rest)
                    : run.Evaluate(parameter.Default ?? Node.Unknown)
                );
            value = run.Libraries.Parameter(closure, parameter, value, isEntry: call is null);
            cell.Type =
                parameter.Type is null || parameter.Kind >= ParameterKind.Rest ? null : run.Evaluate(parameter.Type);
            value = cell.Type is null ? value : run.Objects.As(value, cell.Type);
            cell.Value = value.WithMarks(
                value.Marks.Through(
                    run.SiteOf(parameter.At),
                    "received as",
                    parameter.Name.StartsWith('<') ? "a parameter" : parameter.Name
                )
            );
        }
    }

    private void Place(Invocation call, int position, Value?[] values)
    {
        var (argument, function) = (call.Arguments[position], closure.Function);
        if (IndexOf(function, call, position) is not (>= 0 and var index))
        {
            return;
        }

        var parameter = function.Parameters[index];
        var value = argument.Value.WithMarks(
            argument.Value.Marks.Through(
                run.SiteOf(call.At),
                "passed to",
                function.Name is ['<', ..] or "" ? closure.Owner?.Definition.Name ?? "a function" : function.Name
            )
        );
        var isOption = argument.Name is not null && argument.Name != parameter.Name.TrimStart('$');
        if (
            parameter.Kind == ParameterKind.Reference
            && (argument.Place as AddressOf)?.Target is var target
            && (target ?? argument.Place) is Name name
        )
        {
            frame.Root.Bind(parameter.Name, run.Names.Locate(name.Text).Cell ?? run.Frame.Root.Get(name.Text));
        }
        else if (
            parameter.Kind == ParameterKind.Rest
            && run.Dialect.HasOverloads
            && position == call.Count - 1
            && position == index
            && value.Only is { IsList: true }
        )
        {
            values[index] = value;
        }
        else if (
            parameter.Kind >= ParameterKind.Rest
            || (isOption && values[index] is null or { Only.IsContainer: true })
        )
        {
            values[index] ??= run.Containers.Empty(isList: !isOption);
            run.Containers.Put(
                values[index]!,
                isOption ? Value.Of(argument.Name)
                    : argument.IsSpread ? Value.Unknown
                    : null,
                value
            );
        }
        else if (!isOption)
        {
            values
                .AsSpan(index, argument.IsSpread ? values.Length - index : 1)
                .Fill(run.Dialect.CopiesArrays ? run.Containers.Copy(value) : value);
        }
    }
}
