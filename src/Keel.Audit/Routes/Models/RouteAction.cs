namespace Keel.Audit.Routes.Models;

/// <summary>
/// What a model can say with <c>does</c>. The first six make a router and then configure it. A route is itself a
/// router, so that later calls can configure it too.
/// </summary>
internal enum RouteAction
{
    /// <summary>Makes a router that receives requests.</summary>
    Application,

    /// <summary>Makes a router inside the target.</summary>
    Group,

    /// <summary>Makes a route. If its handler is a router, or a list of them, it mounts those.</summary>
    Route,

    /// <summary>Makes the routes that create, read, change and delete one kind of record.</summary>
    Resource,

    /// <summary>Makes a router with the operations of an OpenAPI document.</summary>
    Document,

    /// <summary>Makes a rule of a policy. Only the first rule whose paths match a request applies its guards.</summary>
    Rule,

    /// <summary>Gives the target a path, methods, guards or a handler, and runs a body inside it.</summary>
    Configure,

    /// <summary>Adds guards to the target, perhaps only for some paths, methods or actions.</summary>
    Guard,

    /// <summary>Removes guards that were added further out.</summary>
    Skip,

    /// <summary>Takes an optional path and then any mixture of guards and routers.</summary>
    Use,

    /// <summary>Gives a name to one guard or several, or to a body.</summary>
    Alias,

    /// <summary>Returns one of its operands, or else the model's path.</summary>
    Value,

    /// <summary>Marks a class whose annotated methods are routes.</summary>
    Controller,

    /// <summary>Marks a view of this framework, and names the actions that it inherits from a library.</summary>
    View,

    /// <summary>Marks a class or a method that is no route, although it looks like one.</summary>
    Exclude,
}

/// <summary>The router that a model acts on.</summary>
internal enum RouteTarget
{
    /// <summary>The object whose method is called. For a declaration, it is the class or function.</summary>
    Receiver,

    /// <summary>The group whose body is running, or the controller whose filters are being declared.</summary>
    Current,

    /// <summary>The framework's default application, which also holds its controllers.</summary>
    Application,

    /// <summary>All routes of the framework.</summary>
    Global,

    /// <summary>The receiver, which is a set of rules for all routes of the framework.</summary>
    Policy,

    /// <summary>None. What is made must be mounted later.</summary>
    Nothing,
}

/// <summary>What an operand is to a model.</summary>
internal enum OperandRole
{
    /// <summary>The target, in place of the one that <c>on</c> names.</summary>
    Router,
    Path,
    ExcludedPath,
    Methods,

    /// <summary>Where a range of operands is picked, the last is the handler and the others are guards.</summary>
    Handler,
    Guards,

    /// <summary>A function to run inside the router, an alias of one, or the path of a file.</summary>
    Body,

    /// <summary>The only actions that a guard or a resource is for.</summary>
    Only,
    Except,

    /// <summary>If this is given, the guard may not apply.</summary>
    Condition,

    /// <summary>The namespace in which controllers are looked up.</summary>
    Module,
    Controller,
    Action,

    /// <summary>The name of a resource, an alias or a document's file.</summary>
    Name,

    /// <summary>The folder in which an application's documents are.</summary>
    Folder,

    /// <summary>A place in the enclosing resource. A flag stands for <c>member</c> or <c>collection</c>.</summary>
    Place,
    Shallow,
    Value,
}

/// <summary>A detail in which frameworks differ.</summary>
internal enum RouteOption
{
    /// <summary>The guards apply only to what is added to the router afterwards.</summary>
    Ordered,

    /// <summary>The route's handlers also run before later routes that have the same path.</summary>
    Chained,

    /// <summary>The call returns its receiver, and not the route that it makes.</summary>
    ReturnsReceiver,

    /// <summary>The call makes a group, and is then matched again as a method of that group.</summary>
    RepeatsOnResult,

    /// <summary>The paths of the guards also stand for all paths below them.</summary>
    Prefix,

    /// <summary>The guards may not apply.</summary>
    Conditional,

    /// <summary>The path, if it is given, takes the place of the mounted router's own.</summary>
    ReplacesPrefix,

    /// <summary>A mounted router sees the whole path, so the path here is no prefix.</summary>
    KeepsPaths,

    /// <summary>Without a handler, the path names the controller and the action.</summary>
    InfersHandler,

    /// <summary>The resource has only the actions that its class defines or inherits.</summary>
    DefinedOnly,

    /// <summary>The resource is named in the singular, and its controller in the plural.</summary>
    Singular,

    /// <summary>The members of the resources inside it do not have their parents' paths.</summary>
    Shallow,

    /// <summary>An alias keeps what it stood for, and a router keeps the paths that it had.</summary>
    Appends,

    /// <summary>The controller's public methods are routes, even without an annotation.</summary>
    PublicMethods,
}
