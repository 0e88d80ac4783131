using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Routes.Listing;

/// <summary>
/// Finds the inputs of a route: the parameters of its path, those of its handler that the framework fills, and what
/// the handler's own body reads from the request.
/// </summary>
internal sealed class InputFinder(Registrar registrar, FrameworkSet models, CodeIndexes indexes)
{
    /// <summary>The methods by which a map of inputs is read by name.</summary>
    private static readonly string[] Getters = ["get", "Get", "getlist", "getAll", "fetch", "require", "expect"];

    private readonly ApiPath _root = registrar.Evaluator.Program.Library.Root;
    private readonly Dialect _dialect = registrar.Evaluator.Program.Dialect;

    /// <param name="declared">The inputs that a document gives the route.</param>
    public RouteInput[] Find(Framework framework, string path, FunctionValue? handler, RouteInput[] declared)
    {
        var inPath = RoutePaths.ParametersOf(path).ToList();
        List<RouteInput> inputs = [.. declared];
        if (handler is not null)
        {
            var table = models.InputsOf(framework);
            inputs.AddRange(OfParameters(handler, table, inPath));
            inputs.AddRange(ReadInBody(handler.Function, table));
        }

        // A framework that looks in several places finds a parameter of the path first.
        var placed = inputs.Select(input =>
            input.Source == InputSource.Request && inPath.Contains(input.Name)
                ? input with
                {
                    Source = InputSource.Path,
                }
                : input
        );
        var all = placed.Concat(inPath.Select(name => new RouteInput(InputSource.Path, name)));
        return [.. all.DistinctBy(input => (input.Source, input.Name)).OrderBy(input => input.Source)];
    }

    /// <summary>Where options are keywords, a positional argument is the default value and not the name.</summary>
    private string? NameGivenBy(Operand annotation)
    {
        var arguments = annotation.Imported.Call?.Arguments ?? [];
        var positional = _dialect.OptionsAreKeywords ? null : arguments.Find(argument => argument.Key is null);
        var named = arguments.Find(argument => argument.Key is "name" or "Name" or "value" or "alias");
        return ((named ?? positional)?.Imported as TextValue)?.Content;
    }

    private IEnumerable<RouteInput> OfParameters(
        FunctionValue handler,
        PatternTable<InputSource?> table,
        List<string> inPath
    )
    {
        var versions = registrar.Declarations.WithOverridden(handler);
        foreach (var (index, parameter) in handler.Function.Parameters.Index())
        {
            var annotations = versions.SelectMany(version =>
                registrar.Declarations.AnnotationsOf(version.Function.Parameters[index], version)
            );
            if (OfParameter(parameter, [.. annotations], handler, table, inPath) is { } input)
            {
                yield return input with
                {
                    Parameter = parameter.Name,
                };
            }
        }
    }

    private RouteInput? OfParameter(
        Parameter parameter,
        List<Operand> annotations,
        FunctionValue handler,
        PatternTable<InputSource?> table,
        List<string> inPath
    )
    {
        var name = parameter.Name.TrimStart('$');
        foreach (var annotation in annotations)
        {
            if (table.Match(_root[GuardNames.ByName][annotation.LastName]) is [var source, ..])
            {
                return source is null ? null : new RouteInput(source.Value, NameGivenBy(annotation) ?? name);
            }
        }

        if (inPath.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return new RouteInput(
                InputSource.Path,
                inPath.First(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))
            );
        }

        var byType = PathsOfType(parameter, handler).SelectMany(table.Match).FirstOrDefault();
        return byType is null ? null : new RouteInput(byType.Value, name);
    }

    /// <summary>The type by its name, and then <c>$type.$class</c> if it is a class of the program.</summary>
    private IEnumerable<ApiPath> PathsOfType(Parameter parameter, FunctionValue handler)
    {
        var types = _root["$type"];
        var type = parameter.Type is CollectionType collection ? collection.ItemType : parameter.Type;
        if (type is null)
        {
            return [types["$none"]];
        }

        var written = registrar.Evaluator.OperandOf(type, handler.Scope, fallback: default);
        return written.Value.Resolved switch
        {
            ClassValue { Class.IsEnum: true } => [types["$enum"]],
            ClassValue { Class.IsInterface: false } => [types[written.LastName], types["$class"]],
            _ => [types[written.LastName]],
        };
    }

    private IEnumerable<RouteInput> ReadInBody(Function handler, PatternTable<InputSource?> table)
    {
        foreach (var term in indexes.RoutineOf(handler)?.Body.Subtree() ?? [])
        {
            var path = term.Node is Member or Name ? PathOf(term, depth: 0) : null;
            if (path is null || table.Match(path) is not [{ } source, ..])
            {
                continue;
            }

            foreach (var name in NamesReadFrom(term, depth: 0).DefaultIfEmpty(""))
            {
                yield return new RouteInput(source, name);
            }
        }
    }

    /// <summary>
    /// The names that a chain of members is written with. A parameter stands for its type, if it has one.
    /// </summary>
    private ApiPath? PathOf(Term term, int depth)
    {
        if (depth >= RouteBudgets.Nesting)
        {
            return null;
        }

        return term.Node switch
        {
            Name when term.Variable?.Parameter?.Type is { } type and (Name or Member) => _root.Follow(
                Operand.NameOf(type)
            ),
            Name name => _root[name.Text.TrimStart('$')],
            Member member => PathOf(term.Children[0], depth + 1)?[member.Name],
            Call => PathOf(term.Children[0], depth + 1),
            _ => null,
        };
    }

    /// <summary>The keys that are read from a term, directly or through a variable that it is assigned to.</summary>
    private IEnumerable<string> NamesReadFrom(Term term, int depth)
    {
        if (depth >= RouteBudgets.Nesting || term.Parent is not { } parent)
        {
            return [];
        }

        var isTarget = parent.Children[0] == term;
        return parent.Node switch
        {
            Call when isTarget && CodeIndex.TextOf(parent.Children.ElementAtOrDefault(1)) is { } key => [key],
            Call when isTarget => NamesReadFrom(parent, depth + 1),
            Element when isTarget && CodeIndex.TextOf(parent.Children.ElementAtOrDefault(1)) is { } key => [key],
            Member member when Getters.Contains(member.Name) && parent.IsCallee => NamesReadFrom(parent, depth + 1),
            Member member when _dialect.KeysAreMembers && !parent.IsCallee => [member.Name],
            Typed or Binary { Operator: Operator.Or or Operator.Coalesce } => NamesReadFrom(parent, depth + 1),
            Assign { Target: Name } when !isTarget && depth < 2 => NamesReadFromVariable(parent.Children[0], depth),
            _ => [],
        };
    }

    private IEnumerable<string> NamesReadFromVariable(Term variable, int depth) =>
        (variable.Variable?.Reads ?? []).SelectMany(read => NamesReadFrom(read, depth + 2));
}
