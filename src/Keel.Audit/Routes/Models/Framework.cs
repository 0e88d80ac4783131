namespace Keel.Audit.Routes.Models;

/// <summary>All that is known of how one web framework declares routes and guards.</summary>
internal sealed class Framework
{
    public required string Name { get; init; }

    /// <summary>The framework whose global guards also apply to this one's routes.</summary>
    public string? Extends { get; init; }

    /// <summary>Names and texts, one of which some file must hold for the framework to be looked for.</summary>
    public required string[] DetectedBy { get; init; }

    /// <summary>A file that holds one of these names or texts is set-up code.</summary>
    public required string[] Keywords { get; init; }

    /// <summary>The files that are set-up code, whatever they hold.</summary>
    public required FileSet Files { get; init; }

    public required Conventions Conventions { get; init; }

    public List<RouteModel> Calls { get; } = [];

    /// <summary>The models of annotations, base classes and fields.</summary>
    public List<RouteModel> Declarations { get; } = [];

    /// <summary>The models of what files export, where the place of a file decides its route.</summary>
    public List<RouteModel> Exports { get; } = [];

    /// <summary>Patterns with their kinds. Null stands for what is known to guard nothing.</summary>
    public List<(string[] Patterns, GuardKind? Kind)> Guards { get; } = [];

    /// <summary>Patterns with their sources. Null stands for what is known to be no input.</summary>
    public List<(string[] Patterns, InputSource? Source)> Inputs { get; } = [];
}

/// <summary>How a framework finds handlers and paths by their names.</summary>
internal sealed record Conventions
{
    /// <summary>What stands between the controller and the action in a text such as <c>photos#show</c>.</summary>
    public string? ActionSeparator { get; init; }

    /// <summary>How the name of a controller's class ends, which paths and texts leave out.</summary>
    public string ControllerSuffix { get; init; } = "";

    /// <summary>The static method that turns a class into a handler, such as <c>as_view</c>.</summary>
    public string? ViewFactory { get; init; }

    /// <summary>The method that handles a request, if the handler is an object.</summary>
    public string? HandlerMethod { get; init; }

    /// <summary>The methods of a controller that run before each of its actions.</summary>
    public string[] Hooks { get; init; } = [];

    /// <summary>The methods of a controller that add its guards, or return them.</summary>
    public string[] GuardMethods { get; init; } = [];

    /// <summary>An action whose path starts with one of these does not get its controller's prefix.</summary>
    public string[] AbsolutePrefixes { get; init; } = [];

    /// <summary>The path of an action if neither it nor its controller has one.</summary>
    public string? DefaultPath { get; init; }

    /// <summary>The names that stand for every path in a rule, such as <c>anyRequest</c>.</summary>
    public string[] AnyPath { get; init; } = [];

    /// <summary>The names of the files that stand for their folder, such as <c>index</c>.</summary>
    public string[] IndexFiles { get; init; } = [];

    /// <summary>The keys by which an operation of an OpenAPI document names the module of its handler.</summary>
    public string[] ModuleKeys { get; init; } = [];

    /// <summary>The keys by which its <c>requestBody</c> names the parameter that gets the body.</summary>
    public string[] BodyNameKeys { get; init; } = [];
}
