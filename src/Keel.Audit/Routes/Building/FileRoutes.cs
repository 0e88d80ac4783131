using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;
using Keel.Platform.Walking;

namespace Keel.Audit.Routes.Building;

/// <summary>Applies the models of exports, for frameworks that find routes and guards by the places of files.</summary>
internal sealed class FileRoutes(Registrar registrar)
{
    /// <summary>
    /// The key of the operand that holds the export itself. The file's other exports have their names.
    /// </summary>
    private const string ExportKey = "$export";

    /// <summary>The key of the operand that holds the path which the file's place gives.</summary>
    private const string PathKey = "$path";

    private const string DefaultExport = "default";

    public void Add(Unit unit, RouteModel model)
    {
        var scope = registrar.Evaluator.ScopeOf(unit);
        var exports = ExportsOf(unit, scope);
        foreach (var export in exports.Where(export => Matches(model, export)))
        {
            var site = (export.Value as FunctionValue)?.Definition.Site ?? FirstSite(export);
            var path = Operand.OfText(PathOf(unit, model), site) with { Key = PathKey };
            List<Operand> operands = [export with { Key = ExportKey, Site = site }, path, .. exports];
            registrar.Apply(model, new SetupCall(new Name(export.Key!), site, scope, operands), declaration: null);
        }
    }

    private static Site FirstSite(Operand export) => export.Value.Call?.Site ?? export.Site;

    /// <summary>A pattern is the name of an export, or else an annotation that its function must have.</summary>
    private static bool Matches(RouteModel model, Operand export)
    {
        var annotations = (export.Value as FunctionValue)?.Function.Annotations ?? [];
        return model.Patterns.SelectMany(Braces.Expand).Any(name => name == export.Key || annotations.Contains(name));
    }

    /// <summary>Groups such as <c>(shop)</c> and slots such as <c>@modal</c> are folders that add nothing.</summary>
    private static string PathOf(Unit unit, RouteModel model)
    {
        if (model.Folder is null)
        {
            return Route.UnknownPart;
        }

        var segments = Path.ChangeExtension(unit.Path, extension: null).Split('/');
        var below = segments[(Array.LastIndexOf(segments, model.Folder) + 1)..];
        if (below is [.. var folders, var file] && model.Framework.Conventions.IndexFiles.Contains(file))
        {
            below = folders;
        }

        return string.Join('/', below.Where(segment => segment is not (['(', .., ')'] or ['@', ..])));
    }

    private List<Operand> ExportsOf(Unit unit, SetupScope scope)
    {
        var exports = registrar.Evaluator.ExportsOf(unit);
        if (exports is ListValue map)
        {
            return map.Items.FindAll(item => item.Key is not null);
        }

        return [new Operand(exports, new Name(DefaultExport), scope.SiteOf(Extent.None), DefaultExport)];
    }
}
