using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Routes.Models;

/// <summary>
/// What one call or declaration of a framework does to its routes. docs/route-models.md has the YAML.
/// </summary>
internal sealed class RouteModel
{
    public required Framework Framework { get; init; }

    public required string[] Patterns { get; init; }

    public required RouteAction Does { get; init; }

    public RouteTarget On { get; init; }

    /// <summary>Where the call has its path, its handler and so on.</summary>
    public required Dictionary<OperandRole, OperandPosition[]> Operands { get; init; }

    /// <summary>The library path of the result. Without it, the result has that of the receiver.</summary>
    public string? Type { get; init; }

    /// <summary>The path, if no operand gives one.</summary>
    public string? Path { get; init; }

    /// <summary>The HTTP methods, if no operand gives any.</summary>
    public string[] Methods { get; init; } = [];

    /// <summary>The name of a guard that the call adds by itself, or of an alias that it defines.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// If set, the guards are in maps such as <c>{ provide: APP_GUARD, useClass: Roles }</c>. A map holds a guard if
    /// its other value is written as this name.
    /// </summary>
    public string? MarkedBy { get; init; }

    /// <summary>The kind of the guards that the call adds, whatever they are.</summary>
    public GuardKind? Kind { get; init; }

    /// <summary>The kind of the mark that a route gets if the call gives its slot an empty list.</summary>
    public GuardKind? KindIfEmpty { get; init; }

    /// <summary>Guards in a slot replace those that were put in the same slot further out.</summary>
    public string? Slot { get; init; }

    /// <summary>Where in the enclosing resource the routes go, such as <c>member</c>.</summary>
    public string? Place { get; init; }

    /// <summary>The variable that holds the routes, if an operand names a module.</summary>
    public string? Variable { get; init; }

    /// <summary>
    /// For a resource, each action with its methods and path. For a base class, only the names count.
    /// </summary>
    public ResourceAction[] Actions { get; init; } = [];

    /// <summary>For a resource, the path of each place in it.</summary>
    public Dictionary<string, string> Places { get; init; } = [];

    /// <summary>For a model of exports, the files that it applies to.</summary>
    public FileSet? Files { get; init; }

    /// <summary>For a model of exports, the folder below which a file's path is the path of its route.</summary>
    public string? Folder { get; init; }

    public HashSet<RouteOption> Options { get; init; } = [];

    public bool Has(RouteOption option) => Options.Contains(option);
}

/// <summary>One of the routes that a resource stands for.</summary>
/// <param name="Place">The key in <see cref="RouteModel.Places"/> of the path that it starts with.</param>
/// <param name="Path">What follows that.</param>
internal sealed record ResourceAction(string Name, string[] Methods, string Place, string Path);
