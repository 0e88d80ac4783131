namespace Keel.Audit.Flow.Code;

/// <summary>A field, property or constant of a class.</summary>
/// <param name="Type">Null if none is declared, or if it says nothing about the value.</param>
/// <param name="Initial">The code for its first value, if its declaration has any.</param>
internal sealed record Field(Node? Type, Node? Initial, bool IsStatic);

/// <summary>A class, interface, struct, enum, trait or module, as one file declares it.</summary>
internal sealed class ClassDefinition(string name)
{
    public string Name => name;

    /// <summary>The base class first, then interfaces, traits and embedded types.</summary>
    public List<Node> Bases { get; } = [];

    /// <summary>The overloads of each name. A setter's name ends in an equals sign.</summary>
    public Dictionary<string, List<Function>> Methods { get; } = [];

    /// <summary>In the order of declaration. A nested class is a static field.</summary>
    public Dictionary<string, Field> Fields { get; } = [];

    /// <summary>The dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations { get; set; } = [];

    /// <summary>Its annotations as they are written, with their arguments.</summary>
    public string AnnotationText { get; set; } = "";

    /// <summary>Its values are a fixed set, so none carries input.</summary>
    public bool IsEnum { get; set; }

    /// <summary>Without a constructor, arguments fill its fields in order or by name.</summary>
    public bool IsRecord { get; set; }

    public bool IsInterface { get; set; }

    /// <summary>An interface that every class with its methods implements, without saying so.</summary>
    public bool IsStructural { get; set; }

    /// <summary>A named string, number or collection: calling it converts a value.</summary>
    public bool IsAlias { get; set; }

    /// <summary>Other files of the same namespace may add to it.</summary>
    public bool IsPartial { get; set; }

    public void AddMethod(Function method)
    {
        Methods.TryAdd(method.Name, []);
        Methods[method.Name].Add(method);
    }
}
