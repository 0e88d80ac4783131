using System.Text;
using Keel.Audit.Routes;
using Keel.Audit.Routes.Surface;
using static Keel.Audit.Reports.HtmlReport;

namespace Keel.Audit.Reports;

/// <summary>The part of the HTML report that shows the attack surface, with one table for each framework.</summary>
internal static class HtmlRoutes
{
    private const string TableHead =
        "<thead><tr><th>Route</th><th>Handler</th><th>Guards</th><th>Inputs</th><th>Sinks</th></tr></thead>";

    /// <summary>A link to the section, for the top of the page. It is empty if there is no such section.</summary>
    public static string Link(AttackSurface surface) =>
        IsEmpty(surface) ? "" : $"<p><a href=\"#routes\">{Escape(EndpointText.Headline(surface.Endpoints))}</a></p>";

    public static string Section(AttackSurface surface)
    {
        if (IsEmpty(surface))
        {
            return "";
        }

        var section = new StringBuilder("<section id=\"routes\"><h2>Routes</h2>\n");
        foreach (var endpoints in surface.Endpoints.GroupBy(endpoint => endpoint.Framework))
        {
            section.Append(Table(endpoints.Key, [.. endpoints]));
        }

        return section.Append("</section>\n").ToString();
    }

    private static bool IsEmpty(AttackSurface surface) => surface.Endpoints.Count == 0;

    private static string Table(string framework, List<Endpoint> endpoints)
    {
        var shared = RoutesReport.SharedGuards(endpoints);
        var table = new StringBuilder($"<h3>{Escape(framework)}</h3>\n");
        if (shared.Count > 0)
        {
            table.Append($"<p class=\"dim\">Before every route: {Escape(string.Join(", ", shared))}</p>\n");
        }

        table.Append($"<div class=\"table\" tabindex=\"0\"><table>{TableHead}<tbody>\n");
        foreach (var endpoint in endpoints)
        {
            table.Append(Row(endpoint, shared));
        }

        return table.Append("</tbody></table></div>\n").ToString();
    }

    private static string Row(Endpoint endpoint, List<string> sharedGuards)
    {
        var route = $"<b>{Escape(EndpointText.Methods(endpoint))}</b> {Escape(EndpointText.Path(endpoint))}";
        var location = Escape($"{endpoint.Handler.Location ?? endpoint.Location}");
        var handler = $"{Escape(EndpointText.Handler(endpoint.Handler))}<br><code>{location}</code>";
        var ownGuards = endpoint.Guards.Where(guard => !sharedGuards.Contains(EndpointText.Guard(guard)));
        var guards =
            endpoint.Guards.Length == 0 ? "<span class=\"dim\">none</span>" : string.Concat(ownGuards.Select(Guard));
        var inputs = Escape(string.Join(", ", endpoint.Inputs.Select(EndpointText.Input)));
        var sinks = string.Concat(endpoint.Sinks.Select(Sink));
        return $"<tr><td>{route}</td><td>{handler}</td><td>{guards}</td><td>{inputs}</td><td>{sinks}</td></tr>\n";
    }

    private static string Guard(EndpointGuard guard)
    {
        var kind = EndpointText.Name(guard.Kind);
        var label = guard.Kind == GuardKind.Unknown ? "" : $" <b class=\"kind {kind}\">{kind}</b>";
        var doubt = guard.IsConditional ? " <i class=\"dim\">may not apply</i>" : "";
        return $"<div>{Escape(EndpointText.Call(guard))}{label}{doubt}</div>";
    }

    private static string Sink(ReachedSink sink) =>
        $"<div><b class=\"kind high\">{Escape(sink.Kind)}</b> <code>{Escape($"{sink.Location}")}</code></div>";
}
