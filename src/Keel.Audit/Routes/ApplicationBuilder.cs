using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes.Building;
using Keel.Audit.Routes.Documents;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Listing;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes;

/// <summary>
/// Finds the routes in one language's files. It picks the frameworks that the files mention, runs their set-up code to
/// build a graph of routers, and lists the routes in that graph. docs/route-models.md explains the design.
/// </summary>
internal static class ApplicationBuilder
{
    /// <summary>Returns null if the code uses none of the frameworks.</summary>
    /// <param name="files">In a fixed order. Only their packed code is read, so the solver may run meanwhile.</param>
    public static Application? Build(
        string language,
        List<FileRecord> files,
        List<Framework> known,
        DocumentFiles documents,
        CancellationToken cancel
    )
    {
        var ownFiles = files.FindAll(file => !FileKinds.IsTestOrProse(file.Path));
        var frameworks = known.FindAll(framework => ownFiles.Exists(file => Mentions(file, framework.DetectedBy)));
        if (frameworks.Count == 0)
        {
            return null;
        }

        var units = ownFiles.ConvertAll(file => PackedUnit.Open(file.Path, file.Code));
        var program = new ProgramIndex(units, Dialects.For(language));
        foreach (var (file, unit) in ownFiles.Zip(units))
        {
            if (frameworks.Exists(framework => IsSetupFile(file, framework)))
            {
                program.SetupUnits.Add(unit);
            }
        }

        var models = new FrameworkSet(frameworks);
        var registrar = new Registrar(program, models, documents, cancel);
        RunSetupCode(registrar, frameworks);
        return ListRoutes(language, registrar, models);
    }

    private static bool IsSetupFile(FileRecord file, Framework framework) =>
        framework.Files.Contains(file.Path) || Mentions(file, framework.Keywords);

    private static bool Mentions(FileRecord file, string[] names) =>
        Array.Exists(names, name => PackedUnit.Mentions(file.Code, name));

    private static void RunSetupCode(Registrar registrar, List<Framework> frameworks)
    {
        var evaluator = registrar.Evaluator;
        var program = evaluator.Program;
        var setupUnits = program.Units.FindAll(program.SetupUnits.Contains);
        setupUnits.ForEach(unit => evaluator.ScopeOf(unit));

        var classes = setupUnits.SelectMany(unit => unit.Classes, evaluator.ClassOf).ToList();
        new ControllerRoutes(registrar).Add(classes);

        // The other methods of a controller serve its actions, and set nothing up.
        foreach (var type in classes.Where(type => registrar.Declarations.Of(type).ControllerModel is null))
        {
            var instance = evaluator.TypicalInstanceOf(type);
            foreach (var method in type.Class.Methods.Values.SelectMany(overloads => overloads))
            {
                evaluator.Define(evaluator.MethodOf(method, type, instance));
            }
        }

        evaluator.RunUncalledFunctions();

        var fileRoutes = new FileRoutes(registrar);
        foreach (var model in frameworks.SelectMany(framework => framework.Exports))
        {
            foreach (var unit in program.Units.Where(unit => model.Files!.Contains(unit.Path)))
            {
                evaluator.Run(unit, () => fileRoutes.Add(unit, model));
            }
        }
    }

    private static Application ListRoutes(string language, Registrar registrar, FrameworkSet models)
    {
        var evaluator = registrar.Evaluator;
        var indexes = new CodeIndexes(evaluator.Program.Dialect);
        var guards = new GuardChain(registrar, new GuardDescriber(registrar, models));
        var lister = new RouteLister(
            registrar,
            new ActionFinder(registrar),
            guards,
            new InputFinder(registrar, models, indexes)
        );
        List<Route> routes = [];
        List<RouteGuard> globalGuards = [];
        evaluator.Run(unit: null, () => routes = lister.List());
        evaluator.Run(unit: null, () => globalGuards = guards.ListGlobal());
        if (lister.IsCutShort)
        {
            evaluator.Failures.TryAdd("", PartialCause.Budget("the routers that are listed"));
        }

        return new Application(language, evaluator, indexes) { Routes = routes, GlobalGuards = globalGuards };
    }
}
