namespace Keel.Audit.Flow.Code;

internal enum ParameterKind { Plain, Reference, Rest, Keywords }

internal sealed record Parameter(string Name, Extent At, Node? Type = null, Node? Default = null, ParameterKind Kind = ParameterKind.Plain)
{
    public string[] Annotations { get; init; } = [];
}

internal sealed class Function(string name, Unit unit)
{
    public const string Constructor = "<init>", StaticConstructor = "<static>";

    public string Name => name;

    public Unit Unit => unit;

    public Parameter[] Parameters { get => Read(ref field); set; } = [];

    /// <summary>Null for an abstract or external one.</summary>
    public Node? Body { get => Read(ref field); set => (field, HasBody) = (value, value is not null); }

    public bool HasBody { get; set; }

    /// <summary>Of a function from the cache, all but the name and the flags is decoded when it is first asked for.</summary>
    public Action<Function>? Decode { get; set; }

    /// <summary>Its body only throws, so it stands for an abstract one.</summary>
    public bool IsStub => Body is Block { Nodes: [Jump { Kind: JumpKind.Throw }] or [Assign { Value: Name { Text: "this" } }, Jump { Kind: JumpKind.Throw }] };

    public Part Part => field ??= unit.PartOf(name);

    public Node? ReturnType { get => Read(ref field); set; }

    /// <summary>Dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations { get => Read(ref field); set; } = [];

    /// <summary>Those as they are written, with their arguments.</summary>
    public string AnnotationText { get => Read(ref field); set; } = "";

    /// <summary>In syntax nodes, as a measure of what analysing it costs.</summary>
    public int Size { get => Read(ref field); set; }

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

    private T Read<T>(ref T member)
    {
        if (Decode is { } decode)
        {
            Decode = null;
            decode(this);
        }

        return member;
    }
}
