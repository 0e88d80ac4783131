using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Listing;

/// <summary>
/// Works out which guards apply to a route. They come from the outside in: global ones, those of the routers around
/// it, of its class, of the wrappers around its handler, and of the handler itself.
/// </summary>
internal sealed class GuardChain(Registrar registrar, GuardDescriber describer)
{
    private readonly HashSet<Operand> _applied = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a guard has been found to apply to some route.</summary>
    public bool WasApplied(Operand guard) => _applied.Contains(guard);

    /// <summary>All global guards, whether or not they apply to a route.</summary>
    public List<RouteGuard> ListGlobal()
    {
        var applications = registrar.Graph.Routers.Where(router => router.IsApplication);
        var rules = registrar.Graph.Globals.SelectMany(global => global.Children.Prepend(global));
        var applied = rules
            .Concat(applications)
            .SelectMany(router => router.Guards)
            .Where(guard => guard.Paths is null);
        var described = applied.SelectMany(guard =>
            describer.Describe(guard with { Level = GuardLevel.Global }, null, [])
        );
        return [.. described.DistinctBy(guard => (guard.Name, guard.Site))];
    }

    /// <param name="wrappers">Holds the guards among the wrappers of the handler.</param>
    public RouteGuard[] Of(Framework framework, MountPoint point, ControllerAction action, Router wrappers)
    {
        var ofClass = action.Class is { } type ? registrar.Declarations.Of(type).Guards : [];
        var ofFunction = action.Function is { } function ? registrar.Declarations.Of(function).Guards : [];
        InheritedGuard[] candidates =
        [
            .. GlobalGuards(framework, point, action),
            .. point.Guards,
            .. AtLevel([.. ofClass, .. Hooks(framework, action)], GuardLevel.Group),
            .. AtLevel([.. wrappers.Guards, .. ofFunction], GuardLevel.Route),
        ];
        var applying = candidates.Select(candidate => Limit(candidate, point, action)).OfType<AppliedGuard>().ToList();

        string[] traits = point.Methods is [var method] ? [framework.Name, method] : [framework.Name];
        List<RouteGuard> chain = [];
        foreach (var guard in applying.Where(guard => !IsReplaced(guard, applying)))
        {
            _applied.Add(guard.Operand);
            var described = describer.Describe(guard, action.Class, traits);
            if (guard.IsSkip)
            {
                described.ForEach(skipped => Skip(skipped, chain));
            }
            else
            {
                chain.AddRange(described);
            }
        }

        if (chain.Exists(guard => guard is { Kind: GuardKind.CsrfExempt, IsConditional: false }))
        {
            chain.RemoveAll(guard => guard.Kind == GuardKind.Csrf);
        }

        return [.. chain.DistinctBy(guard => (guard.Name, string.Join(' ', guard.Arguments), guard.Definition))];
    }

    private static IEnumerable<InheritedGuard> AtLevel(IEnumerable<AppliedGuard> guards, GuardLevel level) =>
        guards.Select(guard => new InheritedGuard(guard, Prefix: "", level));

    private static bool IsReplaced(AppliedGuard guard, List<AppliedGuard> all) =>
        guard.Slot is not null && all.FindLast(other => other.Slot == guard.Slot)!.AddedAt != guard.AddedAt;

    private static Coverage MatchMethods(string[] ofGuard, string[] ofRoute)
    {
        if (ofGuard.Length == 0 || (ofRoute.Length > 0 && ofRoute.All(ofGuard.Contains)))
        {
            return Coverage.Yes;
        }

        return ofRoute.Length == 0 || ofRoute.Any(ofGuard.Contains) ? Coverage.Maybe : Coverage.No;
    }

    private static Coverage Least(Coverage first, Coverage second) => first < second ? first : second;

    /// <summary>The guard as it applies to a route, or null if it does not.</summary>
    private static AppliedGuard? Limit(InheritedGuard candidate, MountPoint point, ControllerAction action)
    {
        var guard = candidate.Guard;
        var ofPaths = guard.Paths is null ? Coverage.Yes : PathPattern.Match(guard.Paths, candidate.Prefix, point.Path);
        var coverage = Least(ofPaths, MatchMethods(guard.Methods, point.Methods));
        if (coverage == Coverage.No || !guard.Actions.MayInclude(action.Name))
        {
            return null;
        }

        var isConditional = guard.IsConditional || coverage == Coverage.Maybe || guard.Actions.IsComputed;
        return guard with { IsConditional = isConditional, Level = candidate.Level };
    }

    /// <summary>Whether a router of global guards, or one of its rules, is for a route.</summary>
    private static Coverage Covers(Router global, MountPoint point, ControllerAction action)
    {
        if (PathPattern.Match(global.ExcludedPaths, point.BasePath, point.Path) == Coverage.Yes)
        {
            return Coverage.No;
        }

        var isForAll = global.Paths is null || global.Controllers.Contains(action.Class!);
        var ofPaths = isForAll
            ? Coverage.Yes
            : PathPattern.Match(global.Paths!, point.BasePath.TrimEnd('/'), point.Path);
        return Least(ofPaths, MatchMethods(global.Methods, point.Methods));
    }

    /// <summary>
    /// The routers that may be the first to cover a route. If that is in doubt, all of them are in doubt.
    /// </summary>
    private static List<(Router Router, bool IsCertain)> FirstCovering(
        IEnumerable<Router> routers,
        MountPoint point,
        ControllerAction action
    )
    {
        List<(Router Router, bool IsCertain)> found = [];
        foreach (var router in routers)
        {
            var coverage = Covers(router, point, action);
            if (coverage != Coverage.No)
            {
                found.Add((router, IsCertain: coverage == Coverage.Yes && found.Count == 0));
            }

            if (coverage == Coverage.Yes)
            {
                break;
            }
        }

        return found;
    }

    private IEnumerable<InheritedGuard> GlobalGuards(Framework framework, MountPoint point, ControllerAction action)
    {
        var globals = registrar.Graph.Globals.FindAll(global =>
            global.Framework == framework || global.Framework!.Name == framework.Extends
        );
        var covering = globals
            .Where(global => !global.IsPolicy)
            .SelectMany(global => FirstCovering([global], point, action))
            .ToList();

        // Only one policy applies. Those for some paths are tried before those for all. A tree may hold several
        // applications, so the policy that is nearest to the handler comes first.
        var file = action.Function?.Function.Unit.Path ?? "";
        var policies = globals
            .Where(global => global.IsPolicy)
            .OrderBy(policy => policy.Paths is null)
            .ThenByDescending(policy => Path.GetDirectoryName(policy.Site.Path.AsSpan()).CommonPrefixLength(file));
        foreach (var (policy, isCertain) in FirstCovering(policies, point, action))
        {
            var rules = FirstCovering(policy.Children, point, action);
            covering.Add((policy, isCertain));
            covering.AddRange(rules.Select(rule => rule with { IsCertain = isCertain && rule.IsCertain }));
        }

        var guards = covering.SelectMany(
            found => found.Router.Guards,
            (found, guard) => found.IsCertain ? guard : guard with { IsConditional = true }
        );
        return AtLevel(guards, GuardLevel.Global);
    }

    /// <summary>The methods of the class and its ancestors that the framework calls before each action.</summary>
    private IEnumerable<AppliedGuard> Hooks(Framework framework, ControllerAction action)
    {
        foreach (var owner in action.Class is { } type ? registrar.Evaluator.LineageOf(type) : [])
        {
            var methods = framework.Conventions.Hooks.SelectMany(name =>
                owner.Class.Methods.GetValueOrDefault(name, [])
            );
            foreach (var method in methods)
            {
                var hook = registrar.Evaluator.MethodOf(method, owner, action.Class!);
                if (method == action.Function?.Function)
                {
                    continue;
                }

                yield return new AppliedGuard(
                    new Operand(hook, new Name($"{owner.Class.Name}.{method.Name}"), hook.Definition.Site)
                );
                foreach (var guard in registrar.Declarations.Of(hook).Guards)
                {
                    yield return guard;
                }
            }
        }
    }

    /// <summary>Takes a guard out of the chain, and leaves a mark in its place.</summary>
    private void Skip(RouteGuard skipped, List<RouteGuard> chain)
    {
        foreach (var (index, guard) in chain.Index().Reverse().ToList())
        {
            var isSame = guard.Name == skipped.Name || (guard.Kind == GuardKind.Csrf && skipped.Kind == GuardKind.Csrf);
            if (isSame && skipped.IsConditional)
            {
                chain[index] = guard with { IsConditional = true };
            }
            else if (isSame)
            {
                chain.RemoveAt(index);
            }
        }

        chain.Add(describer.MarkOfSkipping(skipped));
    }
}
