using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Describes a parameter as a call, so that the conditions of models can test it. The first three arguments are the
/// parameter's type, its annotations and its name. The others are keyword arguments, which conditions pick by name.
/// </summary>
internal static class ParameterDescription
{
    /// <param name="routes">The routes under which the function is registered, as far as they are known.</param>
    public static CallSite Of(Parameter parameter, Function function, string[] routes)
    {
        long index = Array.FindIndex(function.Parameters, other => other.Name == parameter.Name);
        Argument[] arguments =
        [
            new(Value.FromConstant(TypeNameOf(parameter))),
            new(Value.FromConstant(string.Join(' ', parameter.Annotations))),
            new(Value.FromConstant(parameter.Name)),
            new(Value.FromConstant(index), "parameter_index"),
            new(Value.FromConstant((long)function.Parameters.Length), "parameter_count"),
            new(Value.FromConstant(function.Unit.Path), "file_path"),
            new(PlaceholderOf(parameter, routes), "route_placeholder"),
            new(Value.FromConstant(function.Name), "handler_name"),
        ];
        return new CallSite(parameter.At, arguments);
    }

    /// <summary>
    /// Describes a parameter of a callback. The description also has the receiver of the library call that took the
    /// callback, and that call's first argument, which often names an event.
    /// </summary>
    public static CallSite OfCallback(Parameter parameter, Function callback, CallSite libraryCall)
    {
        var eventName = libraryCall[0].Constant as string;
        var description = Of(parameter, callback, eventName is null ? [] : [eventName]);
        var eventValue = eventName is null ? Value.Unknown : Value.FromConstant(eventName);
        return description with
        {
            Arguments = [.. description.Arguments, new Argument(eventValue, "event_name")],
            Receiver = libraryCall.Receiver,
        };
    }

    public static string TypeNameOf(Parameter parameter)
    {
        var type = parameter.Type is CollectionType collection ? collection.Type : parameter.Type;
        return type switch
        {
            Name name => name.Text,
            Member member => member.Name,
            _ => "",
        };
    }

    private static Value PlaceholderOf(Parameter parameter, string[] routes) =>
        routes.Length == 0 ? Value.Unknown : Value.FromConstant(RoutePlaceholders.Find(routes, parameter.Name));
}
