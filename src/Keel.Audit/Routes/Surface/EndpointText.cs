using System.Text.Json;

namespace Keel.Audit.Routes.Surface;

/// <summary>The words in which all reports describe the parts of an endpoint.</summary>
public static class EndpointText
{
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Methods(Endpoint endpoint) =>
        endpoint.Methods.Length == 0 ? "ANY" : string.Join(',', endpoint.Methods);

    /// <summary>The path of a router that was not seen to be mounted starts with an unknown part.</summary>
    public static string Path(Endpoint endpoint) =>
        endpoint.IsMounted ? endpoint.Path : Route.UnknownPart + endpoint.Path;

    public static string Handler(EndpointHandler handler)
    {
        var name = handler.Name is "" or Route.UnknownPart ? null : handler.Name;
        return handler.Origin switch
        {
            HandlerOrigin.Project => name ?? "anonymous function",
            HandlerOrigin.Library => $"{name} (in a library)".TrimStart(),
            _ => name is null ? "unknown" : $"{name} (not found)",
        };
    }

    /// <summary>Such as <c>hasRole(ADMIN)</c>.</summary>
    public static string Call(EndpointGuard guard)
    {
        var name = guard.Name.Length == 0 ? "anonymous function" : guard.Name;
        return guard.Arguments.Length == 0 ? name : $"{name}({string.Join(", ", guard.Arguments)})";
    }

    /// <summary>Such as <c>hasRole(ADMIN) [authorization, global]</c>.</summary>
    public static string Guard(EndpointGuard guard)
    {
        string?[] traits =
        [
            Name(guard.Kind),
            guard.Level == GuardLevel.Global ? "global" : null,
            guard.IsConditional ? "may not apply" : null,
        ];
        return $"{Call(guard)} [{string.Join(", ", traits.OfType<string>())}]";
    }

    /// <summary>Such as <c>query page</c>.</summary>
    public static string Input(RouteInput input) => $"{Name(input.Source)} {input.Name}".TrimEnd();

    public static string Sink(ReachedSink sink) => $"{sink.Kind} at {sink.Location}";

    /// <summary>The whole endpoint on one line, for a language model.</summary>
    public static string Line(Endpoint endpoint)
    {
        var guards = endpoint.Guards.Length == 0 ? "none" : string.Join(", ", endpoint.Guards.Select(Guard));
        var location = endpoint.Handler.Location ?? endpoint.Location;
        var line =
            $"{Methods(endpoint)} {Path(endpoint)} -> {Handler(endpoint.Handler)} at {location}; guards: {guards}";
        if (endpoint.Inputs.Length > 0)
        {
            line += $"; inputs: {string.Join(", ", endpoint.Inputs.Select(Input))}";
        }

        if (endpoint.Sinks.Length > 0)
        {
            line += $"; sinks: {string.Join(", ", endpoint.Sinks.Select(Sink))}";
        }

        return line;
    }

    /// <summary>Counts the endpoints, in a sentence.</summary>
    public static string Headline(IReadOnlyList<Endpoint> endpoints)
    {
        if (endpoints.Count == 0)
        {
            return "No routes of a known framework were found.";
        }

        var frameworks = endpoints.Select(endpoint => endpoint.Framework).Distinct().Order(StringComparer.Ordinal);
        var guarded = endpoints.Count(endpoint => endpoint.RequiresLogin);
        var marked = endpoints.Count(endpoint => endpoint.IsPublic);
        var withSinks = endpoints.Count(endpoint => endpoint.Sinks.Length > 0);
        var unresolved = endpoints.Count(endpoint => endpoint.HasUnknownParts);
        return $"{Reports.Summary.Count(endpoints.Count, "route")} ({string.Join(", ", frameworks)}): "
            + $"{guarded:N0} with a known login check, {marked:N0} public on purpose, "
            + $"{withSinks:N0} with sinks, {unresolved:N0} with unknown parts.";
    }
}
