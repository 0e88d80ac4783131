using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// Reads paths, methods and actions from a call. Each is null if neither the call nor its model has any.
/// </summary>
internal static class RouteOperands
{
    /// <summary>The names by which frameworks say that a route takes every method.</summary>
    private static readonly string[] AnyMethod = ["all", "any", "*"];

    public static string[]? PathsOf(RouteModel model, SetupCall call)
    {
        var operands = call.PickItems(model, OperandRole.Path);
        if (model.Does == RouteAction.Rule)
        {
            // A rule takes its methods, its paths and perhaps its guard in one list.
            var guards = call.Pick(model, OperandRole.Guards);
            operands.RemoveAll(operand => IsMethod(operand) || guards.Contains(operand));
            operands.RemoveAll(operand => model.Framework.Conventions.AnyPath.Contains(operand.LastName));
        }

        if (operands.Count == 0)
        {
            return model.Path is { } path ? [path] : null;
        }

        // Global guards also take controllers in place of paths.
        string[] paths = [.. operands.Where(operand => operand.Value.Resolved is not ClassValue).Select(TextOfPath)];
        return model.Has(RouteOption.Prefix) ? Array.ConvertAll(paths, PathPattern.ForPrefix) : paths;
    }

    public static string[]? ExcludedPathsOf(RouteModel model, SetupCall call)
    {
        var operands = call.PickItems(model, OperandRole.ExcludedPath);
        return operands.Count == 0 ? null : [.. operands.Select(TextOfPath)];
    }

    public static string[]? MethodsOf(RouteModel model, SetupCall call)
    {
        var operands = call.PickItems(model, OperandRole.Methods);
        if (model.Does == RouteAction.Rule)
        {
            operands = operands.FindAll(IsMethod);
        }

        if (operands.Count == 0)
        {
            return model.Methods.Length == 0 ? null : HttpMethods.Of(model, call.Name);
        }

        var names = operands.ConvertAll(NameOfMethod);
        var takesAny = names.Exists(name => AnyMethod.Contains(name, StringComparer.OrdinalIgnoreCase));
        return takesAny ? [] : [.. names.Select(name => HttpMethods.In(name) ?? Route.UnknownPart).Distinct()];
    }

    public static ActionFilter ActionsOf(RouteModel model, SetupCall call)
    {
        var only = call.PickTexts(model, OperandRole.Only);
        var except = call.PickTexts(model, OperandRole.Except);

        // A guard on the method that dispatches to all actions is a guard on all of them.
        if (only is not null && only.Intersect(model.Framework.Conventions.Hooks).Any())
        {
            only = null;
        }

        return only is null && except is null ? ActionFilter.All : new ActionFilter(only, except ?? []);
    }

    public static string? PlaceOf(RouteModel model, SetupCall call) =>
        call.PickText(model, OperandRole.Place) switch
        {
            "true" => ResourceRoutes.Member,
            "false" => ResourceRoutes.Collection,
            var place => place ?? model.Place,
        };

    /// <summary>A path may come in a map, as in <c>{ path: "cats", method: GET }</c>.</summary>
    private static string TextOfPath(Operand operand)
    {
        var map = operand.Value.Resolved as ListValue;
        var path = map?.Find("path") ?? map?.Find("source") ?? operand;
        return path.Value.Text;
    }

    private static string NameOfMethod(Operand operand) =>
        operand.Value.Resolved is LibraryValue { Path.StartsInLibrary: true } constant
            ? constant.Path.Name
            : operand.Value.Text;

    private static bool IsMethod(Operand operand) => HttpMethods.All.Contains(NameOfMethod(operand));
}
