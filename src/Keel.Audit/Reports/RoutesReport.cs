using System.Text;
using System.Text.Json;
using Keel.Audit.Routes;
using Keel.Audit.Routes.Surface;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>
/// What <c>keel audit routes</c> prints. Scripts rely on the JSON, so members may be added, but must not change.
/// </summary>
public static class RoutesReport
{
    private const int Format = 1;

    /// <summary>Only sets the initial size of the output buffer.</summary>
    private const int GuessedBytesPerRoute = 1000;

    /// <summary>Global guards that all routes of a framework share are listed once, ahead of the routes.</summary>
    public static string RenderText(AttackSurface surface)
    {
        var text = new StringBuilder();
        foreach (var endpoints in surface.Endpoints.GroupBy(endpoint => endpoint.Framework))
        {
            var shared = SharedGuards([.. endpoints]);
            if (shared.Count > 0)
            {
                text.Append($"Before every {SafeText.OneLine(endpoints.Key)} route\n");
                AppendRows(text, "guards", shared);
                text.Append('\n');
            }

            foreach (var endpoint in endpoints)
            {
                AppendEndpoint(text, endpoint, shared);
            }
        }

        foreach (var line in surface.Gaps.Append(EndpointText.Headline(surface.Endpoints)))
        {
            text.Append($"{SafeText.OneLine(line)}\n");
        }

        return text.ToString();
    }

    public static ReadOnlyMemory<byte> RenderJson(AttackSurface surface) =>
        JsonWriting.ToFile(json => WriteSurface(json, surface), (surface.Endpoints.Count + 1) * GuessedBytesPerRoute);

    /// <summary>The descriptions of the global guards that all of the endpoints have.</summary>
    internal static List<string> SharedGuards(List<Endpoint> endpoints)
    {
        var shared = GlobalGuards(endpoints[0]).ToList();
        foreach (var endpoint in endpoints)
        {
            shared = [.. shared.Intersect(GlobalGuards(endpoint))];
        }

        return shared;
    }

    private static IEnumerable<string> GlobalGuards(Endpoint endpoint) =>
        endpoint.Guards.Where(guard => guard.Level == GuardLevel.Global).Select(EndpointText.Guard);

    private static void AppendEndpoint(StringBuilder text, Endpoint endpoint, List<string> sharedGuards)
    {
        var handler = $"{EndpointText.Handler(endpoint.Handler)}  {endpoint.Handler.Location ?? endpoint.Location}";
        var guards = endpoint.Guards.Select(EndpointText.Guard).Except(sharedGuards);
        var inputs = string.Join(", ", endpoint.Inputs.Select(EndpointText.Input));
        text.Append(SafeText.OneLine($"{EndpointText.Methods(endpoint)} {EndpointText.Path(endpoint)}")).Append('\n');
        AppendRows(text, "handler", [handler]);
        AppendRows(text, "guards", endpoint.Guards.Length == 0 ? ["none"] : guards);
        AppendRows(text, "inputs", inputs.Length == 0 ? [] : [inputs]);
        AppendRows(text, "sinks", endpoint.Sinks.Select(EndpointText.Sink));
        text.Append('\n');
    }

    /// <summary>Only the first row has the label.</summary>
    private static void AppendRows(StringBuilder text, string label, IEnumerable<string> rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            var start = index == 0 ? label : "";
            text.Append($"  {start, -9}{SafeText.OneLine(row)}\n");
        }
    }

    private static void WriteSurface(Utf8JsonWriter json, AttackSurface surface)
    {
        using var report = json.Object();
        json.WriteNumber("format", Format);
        json.WriteBoolean("complete", surface.Gaps.Count == 0);
        json.StringArray("gaps", surface.Gaps);
        json.Objects("routes", surface.Endpoints, endpoint => WriteEndpoint(json, endpoint));
    }

    private static void WriteEndpoint(Utf8JsonWriter json, Endpoint endpoint)
    {
        json.WriteString("framework", endpoint.Framework);
        json.StringArray("methods", endpoint.Methods);
        json.WriteString("path", endpoint.Path);
        json.WriteBoolean("mounted", endpoint.IsMounted);
        WriteLocation(json, endpoint.Location);
        WriteHandler(json, endpoint.Handler);
        json.WriteBoolean("public", endpoint.IsPublic);
        json.WriteBoolean("csrf_exempt", endpoint.IsCsrfExempt);
        json.Objects("guards", endpoint.Guards, guard => WriteGuard(json, guard));
        json.Objects("inputs", endpoint.Inputs, input => WriteInput(json, input));
        json.Objects("sinks", endpoint.Sinks, sink => WriteSink(json, sink));
    }

    private static void WriteHandler(Utf8JsonWriter json, EndpointHandler handler)
    {
        using var member = json.Object("handler");
        json.WriteString("name", handler.Name);
        json.WriteString("origin", EndpointText.Name(handler.Origin));
        WriteLocation(json, handler.Location);
    }

    private static void WriteGuard(Utf8JsonWriter json, EndpointGuard guard)
    {
        json.WriteString("name", guard.Name);
        json.WriteString("kind", EndpointText.Name(guard.Kind));
        json.WriteString("level", EndpointText.Name(guard.Level));
        json.StringArray("arguments", guard.Arguments);
        json.WriteBoolean("conditional", guard.IsConditional);
        WriteLocation(json, guard.Location);
    }

    private static void WriteInput(Utf8JsonWriter json, RouteInput input)
    {
        json.WriteString("in", EndpointText.Name(input.Source));
        json.WriteString("name", input.Name);
    }

    private static void WriteSink(Utf8JsonWriter json, ReachedSink sink)
    {
        json.WriteString("kind", sink.Kind);
        json.WriteString("rule", sink.Rule);
        WriteLocation(json, sink.Location);
    }

    private static void WriteLocation(Utf8JsonWriter json, Location? location)
    {
        if (location is not null)
        {
            json.WriteString("file", location.Path);
            json.WriteNumber("line", location.Line);
        }
    }
}
