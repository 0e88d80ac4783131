namespace Keel.Audit.Flow.Code;

/// <summary>A field, property or constant of a class.</summary>
/// <param name="Type">Null if none is declared, or if it says nothing about the value.</param>
/// <param name="Initial">The field's initialiser, or null if it has none.</param>
internal sealed record Field(Node? Type, Node? Initial, bool IsStatic)
{
    /// <summary>Its annotations as they are written, or in Go its tag.</summary>
    public string AnnotationText { get; init; } = "";
}

/// <summary>A class, interface, struct, enum, trait or module, as one file declares it.</summary>
internal sealed class ClassDefinition(string name)
{
    /// <summary>
    /// Starts the name of a variable that holds a class under its qualified name. Such a variable reads as null if no
    /// file declares it.
    /// </summary>
    public const string QualifiedNamePrefix = "<class>";

    /// <summary>The name of the static method that converts another value to this class.</summary>
    public const string Conversion = "<convert>";

    public string Name => name;

    /// <summary>The modules around its declaration, where a file has no single namespace.</summary>
    public string Enclosing { get; set; } = "";

    /// <summary>Whether assigning an instance copies it, as with a struct.</summary>
    public bool IsValueType { get; set; }

    /// <summary>The base class first, then interfaces, traits and embedded types.</summary>
    public List<Node> Bases { get; } = [];

    /// <summary>
    /// The first type argument among its bases, such as <c>Note</c> in <c>Repository&lt;Note, Long&gt;</c>. It is empty
    /// if there is none.
    /// </summary>
    public string BaseArgument { get; set; } = "";

    /// <summary>The overloads of each name. A setter's name ends in an equals sign.</summary>
    public Dictionary<string, List<Function>> Methods { get; } = [];

    /// <summary>In the order of declaration. A nested class is a static field.</summary>
    public Dictionary<string, Field> Fields { get; } = [];

    /// <summary>The dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations { get; set; } = [];

    /// <summary>Its annotations as they are written, with their arguments.</summary>
    public string AnnotationText { get; set; } = "";

    /// <summary>Its annotations as code, with their arguments. The solver does not run them.</summary>
    public Node[] Decorators { get; set; } = [];

    /// <summary>The whole declaration.</summary>
    public Extent At { get; set; }

    /// <summary>Whether this is an enum. An enum's values are a fixed set, so they never carry input.</summary>
    public bool IsEnum { get; set; }

    /// <summary>
    /// Whether this is a record-like class. If it declares no constructor, the arguments that create it are assigned to
    /// its fields, by position or by name.
    /// </summary>
    public bool IsRecord { get; set; }

    public bool IsInterface { get; set; }

    /// <summary>Whether this is an interface that a class implements just by having its methods, as in Go.</summary>
    public bool IsStructural { get; set; }

    /// <summary>
    /// Whether this is a new name for a string, number or collection type, as in Go's <c>type ID string</c>. Calling it
    /// converts a value.
    /// </summary>
    public bool IsAlias { get; set; }

    /// <summary>Other files of the same namespace may add to it.</summary>
    public bool IsPartial { get; set; }

    public void AddMethod(Function method)
    {
        Methods.TryAdd(method.Name, []);
        Methods[method.Name].Add(method);
    }
}
