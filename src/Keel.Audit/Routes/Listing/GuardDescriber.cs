using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Listing;

/// <summary>
/// Gives a guard its name, kind, arguments and definition. A guard that is given as a text is looked up.
/// </summary>
internal sealed class GuardDescriber(Registrar registrar, FrameworkSet models)
{
    /// <summary>The name of the mark that stands in for a guard which a route skips.</summary>
    public const string SkipName = "skip";

    /// <summary>Enough for a few roles. Longer lists are options, which say little about the guard.</summary>
    private const int MaxArguments = 6;

    private readonly SetupEvaluator _evaluator = registrar.Evaluator;
    private readonly ApiPath _root = registrar.Evaluator.Program.Library.Root;

    /// <summary>An alias may stand for several guards. What is known to guard nothing gives none.</summary>
    /// <param name="controller">The class whose methods a text may name.</param>
    /// <param name="traits">The route's framework, and its HTTP method if it has only one.</param>
    public List<RouteGuard> Describe(AppliedGuard guard, ClassValue? controller, string[] traits)
    {
        var site = guard.Operand.Site.End > 0 || guard.AddedAt.End == 0 ? guard.Operand.Site : guard.AddedAt;
        List<RouteGuard> described = [];
        foreach (var named in Expand(guard.Operand, controller, depth: 0))
        {
            var definition = GuardNames.DefinitionOf(named.Operand);
            if ((guard.Kind ?? KindOf(named, definition, traits)) is not { } kind)
            {
                continue;
            }

            var description = new RouteGuard(named.Name, kind, site)
            {
                Level = guard.Level,
                Arguments = named.Arguments,
                Definition = definition,
                IsConditional = guard.IsConditional,
            };
            described.Add(description);
        }

        return described;
    }

    public RouteGuard MarkOfSkipping(RouteGuard skipped)
    {
        var kind = skipped.Kind switch
        {
            GuardKind.Csrf => GuardKind.CsrfExempt,
            GuardKind.Authentication => GuardKind.Public,
            _ => models.Guards.Match(_root["$skipped"][skipped.Name]).FirstOrDefault() ?? GuardKind.Unknown,
        };
        return skipped with { Name = SkipName, Kind = kind, Arguments = [skipped.Name], Definition = null };
    }

    /// <summary>
    /// The variables that a front end makes up start with an angle bracket, and mean nothing to a reader.
    /// </summary>
    private static string NameOf(Operand guard)
    {
        if (!guard.Name.StartsWith('<'))
        {
            return guard.Name;
        }

        var definition = GuardNames.DefinitionOf(guard);
        return definition?.Function?.Name ?? definition?.Class?.Name ?? guard.Imported.Call?.Name ?? Route.UnknownPart;
    }

    private static IEnumerable<Operand> ArgumentsOf(Operand guard)
    {
        var arguments = guard.Imported.Call?.Arguments ?? [];
        return arguments.Where(argument => argument.Key != SetupCall.Decorated);
    }

    private static string[] TextsOfArguments(Operand guard)
    {
        var items = ArgumentsOf(guard).SelectMany(argument => argument.Flatten(runsCalls: false));
        var texts = items.Select(item => item.Imported is TextValue text ? text.Content : item.Name);
        return [.. texts.Where(text => text is not ("" or Route.UnknownPart)).Take(MaxArguments)];
    }

    /// <summary>
    /// Puts the more exact paths first. <c>@.Authorize.Roles</c> has the name of an argument, or the start of its text.
    /// <c>$GET.IsAuthenticatedOrReadOnly</c> has a trait of the route.
    /// </summary>
    private IEnumerable<ApiPath> WithQualifiers(List<ApiPath> paths, Operand guard, string[] traits)
    {
        var qualifiers = ArgumentsOf(guard)
            .Select(argument => argument.Key ?? argument.Value.Text.Split('(')[0])
            .ToList();
        var named = paths.FindAll(path => path.Parent?.Name == GuardNames.ByName);
        var byArgument = named.SelectMany(path => qualifiers.Select(qualifier => path[qualifier]));
        var byTrait = traits.SelectMany(trait => named.Select(path => _root[$"${trait}"][path.Name]));
        return byTrait.Concat(byArgument).Concat(paths);
    }

    /// <summary>Null for what is known to guard nothing.</summary>
    private GuardKind? KindOf(NamedGuard guard, Definition? definition, string[] traits)
    {
        var paths = GuardNames.PathsOf(guard.Operand, _evaluator);
        paths.Add(_root[GuardNames.ByName].Follow(guard.Name));
        var kinds = WithQualifiers(paths, guard.Operand, traits).SelectMany(models.Guards.Match);
        var kind = kinds.FirstOrDefault(GuardKind.Unknown);

        // The program's own code may add checks to whatever harmless thing it inherits from or returns.
        var hasOwnCode = definition is { Function: not null } or { Class.Methods.Count: > 0 };
        return hasOwnCode ? kind ?? GuardKind.Unknown : kind;
    }

    private List<NamedGuard> Expand(Operand guard, ClassValue? controller, int depth)
    {
        if (guard.Imported is not TextValue { Content: var text })
        {
            return [new NamedGuard(guard, NameOf(guard), TextsOfArguments(guard))];
        }

        // Arguments follow the name, as in "throttle:60,1".
        var parts = text.Split(':', count: 2);
        var name = parts[0];
        var own = new NamedGuard(Resolve(name, guard, controller), name, parts is [_, var rest] ? rest.Split(',') : []);
        var isWithinBudget = depth < RouteBudgets.Nesting && _evaluator.TryStep();
        if (!isWithinBudget || !registrar.Graph.Aliases.TryGetValue(name, out var members))
        {
            return [own];
        }

        var expanded = members.SelectMany(member => Expand(member, controller, depth + 1)).ToList();
        if (registrar.Graph.ExtendedAliases.Contains(name))
        {
            return [own, .. expanded];
        }

        return expanded is [var only] ? [own with { Operand = only.Operand }] : expanded;
    }

    /// <summary>A text names a method of the controller, or else something that can be imported by that name.</summary>
    private Operand Resolve(string name, Operand guard, ClassValue? controller)
    {
        var named = guard with { Node = new Name(name) };
        var program = _evaluator.Program;
        var owner = program.Dialect.HasImplicitThis ? controller : null;
        if (owner is not null && _evaluator.FindMethod(owner, name) is { } method)
        {
            return named with { Value = method };
        }

        var lastDot = name.LastIndexOf('.');
        var user = program.Units.Find(unit => unit.Path == guard.Site.Path);
        if (program.Dialect.ImportSyntax != ImportSyntax.DottedName || lastDot < 0 || user is null)
        {
            return named;
        }

        var module = _evaluator.EvaluateImport(new Import(name[..lastDot]), user);
        return named with { Value = _evaluator.ReadMember(module, name[(lastDot + 1)..]) };
    }

    private sealed record NamedGuard(Operand Operand, string Name, string[] Arguments);
}
