namespace Keel.Audit.Routes.Models;

/// <summary>The frameworks that one language's code uses, with their models ready for look-up.</summary>
internal sealed class FrameworkSet(List<Framework> frameworks)
{
    private readonly Dictionary<Framework, PatternTable<InputSource?>> _inputs = frameworks.ToDictionary(
        framework => framework,
        framework => new PatternTable<InputSource?>(framework.Inputs)
    );

    public List<Framework> Frameworks => frameworks;

    public PatternTable<RouteModel> Calls { get; } = TableOf(frameworks.SelectMany(framework => framework.Calls));

    public PatternTable<RouteModel> Declarations { get; } =
        TableOf(frameworks.SelectMany(framework => framework.Declarations));

    public PatternTable<GuardKind?> Guards { get; } = new(frameworks.SelectMany(framework => framework.Guards));

    public PatternTable<InputSource?> InputsOf(Framework framework) => _inputs[framework];

    private static PatternTable<RouteModel> TableOf(IEnumerable<RouteModel> models) =>
        new(models.Select(model => (model.Patterns, model)));
}
