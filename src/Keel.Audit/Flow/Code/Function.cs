namespace Keel.Audit.Flow.Code;

/// <summary>
/// A function, method, constructor or lambda. A function that a front end has just created stores its code directly.
/// Once its unit has been packed (serialised to bytes), a function stores only its name and flags, and its
/// <see cref="FunctionCode"/> is unpacked on demand.
/// </summary>
/// <param name="block">The number of the block that holds its code, if its unit is packed.</param>
internal sealed class Function(string name, Unit unit, int block = 0)
{
    public const string Constructor = "<init>";
    public const string StaticConstructor = "<static>";

    /// <summary>The name of a lambda or a block.</summary>
    public const string Anonymous = "";

    /// <summary>The name of the method that <c>target[key]</c> calls.</summary>
    public const string Indexer = "[]";

    /// <summary>The name of the method that runs when an object is called like a function.</summary>
    public const string CallOperator = "()";

    /// <summary>How the names of the exceptions start that say a method is left to subclasses.</summary>
    private static readonly string[] PlaceholderErrors = ["NotImplemented", "NotSupported", "UnsupportedOperation"];

    private readonly FunctionCode? _ownCode = unit.Packed is null ? new FunctionCode() : null;

    public string Name => name;

    public Unit Unit => unit;

    public Part Part => field ??= unit.PartOf(name);

    public Parameter[] Parameters
    {
        get => Code.Parameters;
        set => Code.Parameters = value;
    }

    /// <summary>Null for an abstract or external function.</summary>
    public Node? Body
    {
        get => Code.Body;
        set
        {
            Code.Body = value;
            HasBody = value is not null;
            IsStub = OnlyThrows(value) && !ThrowsArgument(value);
        }
    }

    public Node? ReturnType
    {
        get => Code.ReturnType;
        set => Code.ReturnType = value;
    }

    /// <summary>The dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations
    {
        get => Code.Annotations;
        set => Code.Annotations = value;
    }

    /// <summary>Its annotations as they are written, with their arguments.</summary>
    public string AnnotationText
    {
        get => Code.AnnotationText;
        set => Code.AnnotationText = value;
    }

    /// <summary>
    /// Its annotations as code, with their arguments. The solver does not run them. A decorator that is applied by a
    /// <see cref="Decorated"/> node is not among them.
    /// </summary>
    public Node[] Decorators
    {
        get => Code.Decorators;
        set => Code.Decorators = value;
    }

    /// <summary>The whole declaration.</summary>
    public Extent At
    {
        get => Code.At;
        set => Code.At = value;
    }

    /// <summary>The number of its syntax nodes, as a measure of what analysing it costs.</summary>
    public int Size
    {
        get => Code.Size;
        set => Code.Size = value;
    }

    /// <summary>Unlike <see cref="Body"/>, this can be read without unpacking.</summary>
    public bool HasBody { get; set; }

    /// <summary>Whether the body does nothing but throw. Such a function is treated as abstract.</summary>
    public bool IsStub { get; set; }

    /// <summary>It is inside another function, whose variables it may use.</summary>
    public bool IsNested { get; set; }

    /// <summary>It sees no variables from outside, like a named function in PHP.</summary>
    public bool IsIsolated { get; set; }

    /// <summary>It keeps the <c>this</c> of the place where it was written.</summary>
    public bool CapturesThis { get; set; }

    public bool IsStatic { get; set; }

    public bool IsPublic { get; set; } = true;

    /// <summary>It is a getter: reading the member calls it.</summary>
    public bool IsGetter { get; set; }

    /// <summary>
    /// Whether this is an extension method, which receives the object it is called on as its first parameter.
    /// </summary>
    public bool IsExtension { get; set; }

    private FunctionCode Code => _ownCode ?? unit.Packed!.Reader.CodeAt(block);

    /// <summary>The name of the method that an assignment to the member calls.</summary>
    public static string SetterName(string member) => $"{member}=";

    /// <summary>Whether the body ends by throwing an exception that is made from one of the parameters.</summary>
    private bool ThrowsArgument(Node? body)
    {
        if (body is not Block { Nodes: [.., Jump { Value: var thrown }] })
        {
            return false;
        }

        var isPlaceholder =
            thrown is Call { Callee: Name type } && Array.Exists(PlaceholderErrors, type.Text.StartsWith);
        return !isPlaceholder && UsesParameter(thrown);
    }

    private bool UsesParameter(Node node) =>
        node switch
        {
            Name variable => Array.Exists(Parameters, parameter => parameter.Name == variable.Text),
            Call call => Array.Exists(call.Arguments, argument => UsesParameter(argument.Value)),
            Concat text => Array.Exists(text.Parts, UsesParameter),
            Binary binary => UsesParameter(binary.Left) || UsesParameter(binary.Right),
            _ => false,
        };

    private static bool OnlyThrows(Node? body)
    {
        if (body is not Block { Nodes: [.., Jump { Kind: JumpKind.Throw }] } block)
        {
            return false;
        }

        // In Python and Go, a lowered method begins by assigning "this" to the receiver's name, such as "self". That
        // assignment does not count as a statement here.
        var namesReceiver = block.Nodes[0] is Assign { Value: Name { Text: "this" } };
        return block.Nodes.Length == (namesReceiver ? 2 : 1);
    }
}
