using Keel.Audit.Masking;

namespace Keel.Audit.Routes.Surface;

/// <summary>Turns routes into what reports show. It finds line numbers, masks secrets, and adds the sinks.</summary>
/// <param name="hits">The hits of the whole scan.</param>
internal sealed class SurfaceBuilder(MaskedSource source, IEnumerable<Hit> hits)
{
    private const string Hidden = "***";

    private readonly Dictionary<string, (string Masked, string Unmasked)> _texts = [];

    /// <summary>The hits whose input passes through each file.</summary>
    private readonly ILookup<string, Hit> _flowsByPath = hits.Where(hit => hit.Rule.Sink is not null)
        .SelectMany(hit => hit.Flow.Select(step => step.Site.Path).Distinct(), (hit, path) => (Path: path, Hit: hit))
        .ToLookup(flow => flow.Path, flow => flow.Hit);

    public AttackSurface Build(IEnumerable<Route> routes, IEnumerable<string> gaps) =>
        new([.. routes.Select(EndpointOf)], [.. gaps]);

    private static bool Contains(Site outer, Site inner) =>
        outer.Path == inner.Path && outer.Start <= inner.Start && inner.End <= outer.End;

    private static HandlerOrigin OriginOf(Route route)
    {
        if (route.Handler?.Function is not null)
        {
            return HandlerOrigin.Project;
        }

        return route.HasLibraryHandler ? HandlerOrigin.Library : HandlerOrigin.Unknown;
    }

    private Endpoint EndpointOf(Route route)
    {
        var file = route.Site.Path;
        var handlerSite = route.Handler?.Site;
        var handlerFile = handlerSite?.Path ?? file;
        return new Endpoint(
            route.Framework,
            route.Methods,
            Mask(route.Path, file),
            LocationOf(route.Site),
            route.IsMounted
        )
        {
            Handler = new EndpointHandler(
                Mask(route.HandlerName, file),
                OriginOf(route),
                handlerSite is { } site ? LocationOf(site) : null
            ),
            Guards = Array.ConvertAll(route.Guards, GuardOf),
            Inputs = Array.ConvertAll(route.Inputs, input => new RouteInput(
                input.Source,
                Mask(input.Name, handlerFile)
            )),
            Sinks = route.Handler is { Function: not null } handler ? SinksOf(handler.Site) : [],
        };
    }

    private EndpointGuard GuardOf(RouteGuard guard)
    {
        var file = guard.Site.Path;
        var arguments = Array.ConvertAll(guard.Arguments, argument => Mask(argument, file));
        var location = guard.Site.End > 0 ? LocationOf(guard.Site) : null;
        return new EndpointGuard(
            Mask(guard.Name, file),
            guard.Kind,
            guard.Level,
            arguments,
            guard.IsConditional,
            location
        );
    }

    private ReachedSink[] SinksOf(Site handler) =>
        [
            .. _flowsByPath[handler.Path]
                .Where(hit => Array.Exists(hit.Flow, step => Contains(handler, step.Site)))
                .Select(hit => new ReachedSink(hit.Rule.Sink!, hit.Rule.Id, LocationOf(hit.Site)))
                .Distinct()
                .OrderBy(sink => sink.Location.Path, StringComparer.Ordinal)
                .ThenBy(sink => sink.Location.Line)
                .ThenBy(sink => sink.Rule, StringComparer.Ordinal),
        ];

    private Location LocationOf(Site site)
    {
        var place = source.PlaceOf(site with { End = site.Start });
        return new Location(place.Path, place.Start.Line);
    }

    /// <summary>
    /// A short secret is masked only where it stands, so a text is hidden if its own file no longer shows it.
    /// </summary>
    private string Mask(string text, string path)
    {
        if (!_texts.TryGetValue(path, out var file))
        {
            file = (source.TextOf(path), source.UnmaskedTextOf(path));
            _texts[path] = file;
        }

        var isMaskedInFile =
            file.Masked != file.Unmasked && file.Unmasked.Contains(text) && !file.Masked.Contains(text);
        return isMaskedInFile ? Hidden : source.Mask(text);
    }
}
