namespace Keel.Audit.Flow.Code;

internal enum ParameterKind
{
    Plain,
    Reference,
    Rest,
    Keywords,
}

internal sealed record Parameter(
    string Name,
    Extent At,
    Node? Type = null,
    Node? Default = null,
    ParameterKind Kind = ParameterKind.Plain
)
{
    public string[] Annotations { get; init; } = [];
}

/// <summary>All of a function but its name and its flags.</summary>
internal sealed class FunctionCode
{
    public Parameter[] Parameters = [];
    public Node? Body,
        ReturnType;
    public string[] Annotations = [];
    public string AnnotationText = "";
    public int Size;
}

/// <param name="block">Where its code is, if its unit is packed.</param>
internal sealed class Function(string name, Unit unit, int block = 0)
{
    public const string Constructor = "<init>",
        StaticConstructor = "<static>";

    public const string Anonymous = "";
    public const string Indexer = "[]";
    public const string CallOperator = "()";

    public static string SetterName(string name) => $"{name}=";

    private readonly FunctionCode? _own = unit.Packed is null ? new FunctionCode() : null;

    public string Name => name;

    public Unit Unit => unit;

    public Part Part => field ??= unit.PartOf(name);

    public Parameter[] Parameters
    {
        get => Code.Parameters;
        set => Code.Parameters = value;
    }

    /// <summary>Null for an abstract or external one.</summary>
    public Node? Body
    {
        get => Code.Body;
        set
        {
            (Code.Body, HasBody) = (value, value is not null);
            IsStub =
                value
                    is Block
                    {
                        Nodes: [Jump { Kind: JumpKind.Throw }]
                            or [Assign { Value: Name { Text: "this" } }, Jump { Kind: JumpKind.Throw }]
                    };
        }
    }

    public Node? ReturnType
    {
        get => Code.ReturnType;
        set => Code.ReturnType = value;
    }

    /// <summary>Dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations
    {
        get => Code.Annotations;
        set => Code.Annotations = value;
    }

    /// <summary>Those as they are written, with their arguments.</summary>
    public string AnnotationText
    {
        get => Code.AnnotationText;
        set => Code.AnnotationText = value;
    }

    /// <summary>In syntax nodes, as a measure of what analysing it costs.</summary>
    public int Size
    {
        get => Code.Size;
        set => Code.Size = value;
    }

    public bool HasBody { get; set; }

    /// <summary>Its body only throws, so it stands for an abstract one.</summary>
    public bool IsStub { get; set; }

    /// <summary>It is inside another function, whose variables it may use.</summary>
    public bool IsNested { get; set; }

    /// <summary>It sees no variables from outside, as a named function in PHP does not.</summary>
    public bool IsIsolated { get; set; }

    /// <summary>It keeps the <c>this</c> of the place where it was written.</summary>
    public bool IsArrow { get; set; }

    public bool IsStatic { get; set; }

    public bool IsPublic { get; set; } = true;

    /// <summary>Reading the member calls it.</summary>
    public bool IsGetter { get; set; }

    /// <summary>Its first parameter is the object that it seems to be a method of.</summary>
    public bool IsExtension { get; set; }

    private FunctionCode Code => _own ?? unit.Packed!.Reader.CodeAt(block);
}
