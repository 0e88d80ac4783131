using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Reads what <see cref="UnitWriter"/> wrote, each block when it is first asked for. This file reads the header,
/// functions and classes.
/// </summary>
/// <remarks>
/// Many arguments and initialisers here read from the input. C# evaluates them in source order, which must match the
/// order of the bytes, so do not reorder them.
/// </remarks>
internal sealed partial class UnitReader
{
    private const int HeaderBlock = 0;

    private readonly PackedUnit _packed;
    private readonly BlockTable _texts;
    private readonly BlockTable _blocks;

    /// <summary>The texts that have been decoded, by number.</summary>
    private readonly Name?[] _names;

    /// <summary>The function or class of each block that has been read.</summary>
    private readonly object?[] _declarations;

    /// <summary>The <see cref="FunctionCode"/> or <see cref="Node"/> of each block that has been read.</summary>
    private readonly object?[] _unpackedCode;

    /// <summary>The block that is being read.</summary>
    private ByteReader _input;

    public UnitReader(PackedUnit packed)
    {
        _packed = packed;
        _input = new ByteReader(packed.Bytes);
        _texts = new BlockTable(_input);
        _blocks = new BlockTable(_input);
        _names = new Name?[_texts.Count];
        _unpackedCode = new object?[_blocks.Count];
        packed.Declarations ??= new object?[_blocks.Count];
        _declarations = packed.Declarations;
    }

    /// <summary>Fills in the unit, whose body stays packed.</summary>
    public void ReadHeader()
    {
        _input = new ByteReader(_blocks[HeaderBlock]);
        var unit = _packed.Unit;
        unit.Namespace = ReadText();
        var shortNames = ReadTexts();
        var qualifiedNames = ReadTexts();
        foreach (var (shortName, qualifiedName) in shortNames.Zip(qualifiedNames))
        {
            unit.Aliases[shortName] = qualifiedName;
        }

        unit.OpenedNamespaces.AddRange(ReadTexts());
        unit.GloballyOpenedNamespaces.AddRange(ReadTexts());
        unit.DeclaredNames.UnionWith(ReadTexts());
        unit.ReassignedNames.UnionWith(ReadTexts());
        unit.Classes.AddRange(ReadList(static reader => reader.ReadClassReference()));
        unit.Body = ReadNode();
    }

    public FunctionCode CodeAt(int block)
    {
        _unpackedCode[block] ??= ReadFromBlock(block, static (reader, _) => reader.ReadFunctionCode());
        return (FunctionCode)_unpackedCode[block]!;
    }

    public Node NodeAt(int block)
    {
        _unpackedCode[block] ??= ReadFromBlock(block, static (reader, _) => reader.ReadNode());
        return (Node)_unpackedCode[block]!;
    }

    /// <summary>Reads from the start of a block, and then restores the previous reading position.</summary>
    /// <param name="read">Gets this reader and the block's number, so that it needs no closure.</param>
    private object ReadFromBlock(int block, Func<UnitReader, int, object> read)
    {
        var interrupted = _input;
        _input = new ByteReader(_blocks[block]);
        var value = read(this, block);
        _input = interrupted;
        return value;
    }

    private T[] ReadList<T>(Func<UnitReader, T> readItem) => _input.ReadList(this, readItem);

    private Name ReadName()
    {
        var number = _input.ReadInt();
        return _names[number] ??= NameCache.Get(_texts[number]);
    }

    private string ReadText() => ReadName().Text;

    private string[] ReadTexts() => ReadList(static reader => reader.ReadText());

    private Function ReadFunctionReference()
    {
        var block = _input.ReadInt();
        _declarations[block] ??= ReadFromBlock(block, static (reader, number) => reader.ReadFunction(number));
        return (Function)_declarations[block]!;
    }

    private ClassDefinition ReadClassReference()
    {
        var block = _input.ReadInt();
        _declarations[block] ??= ReadFromBlock(block, static (reader, number) => reader.ReadClass(number));
        return (ClassDefinition)_declarations[block]!;
    }

    /// <summary>Reads only the name and the flags, with which a function's block begins.</summary>
    private Function ReadFunction(int block)
    {
        var function = new Function(ReadText(), _packed.Unit, block);
        PackedTraits.Unpack((FunctionTraits)_input.ReadInt(), function);
        return function;
    }

    private FunctionCode ReadFunctionCode()
    {
        // Skip the name and the flags.
        _input.ReadInt();
        _input.ReadInt();
        return new FunctionCode
        {
            Annotations = ReadTexts(),
            AnnotationText = ReadText(),
            Decorators = ReadNodes(),
            At = ReadExtent(),
            ReturnType = ReadOptionalNode(),
            Parameters = ReadList(static reader => reader.ReadParameter()),
            Size = _input.ReadInt(),
            Body = ReadOptionalNode(),
        };
    }

    private Parameter ReadParameter()
    {
        var name = ReadText();
        var at = ReadExtent();
        var type = ReadOptionalNode();
        var defaultValue = ReadOptionalNode();
        var kind = (ParameterKind)_input.ReadInt();
        return new Parameter(name, at, type, defaultValue, kind)
        {
            Annotations = ReadTexts(),
            Decorators = ReadNodes(),
        };
    }

    private ClassDefinition ReadClass(int block)
    {
        // The class is registered before its members are read, in case one of them leads back to it.
        var definition = new ClassDefinition(ReadText());
        _declarations[block] = definition;
        PackedTraits.Unpack((ClassTraits)_input.ReadInt(), definition);
        definition.Annotations = ReadTexts();
        definition.AnnotationText = ReadText();
        definition.BaseArgument = ReadText();
        definition.Decorators = ReadNodes();
        definition.At = ReadExtent();
        definition.Enclosing = ReadText();
        definition.Bases.AddRange(ReadNodes());

        var fieldCount = _input.ReadInt();
        for (var i = 0; i < fieldCount; i++)
        {
            var name = ReadText();
            var field = new Field(Type: ReadOptionalNode(), Initial: ReadOptionalNode(), IsStatic: ReadFlag());
            definition.Fields.Add(name, field with { AnnotationText = ReadText() });
        }

        var methodNameCount = _input.ReadInt();
        for (var i = 0; i < methodNameCount; i++)
        {
            var name = ReadText();
            var overloads = ReadList(static reader => reader.ReadFunctionReference());
            definition.Methods.Add(name, [.. overloads]);
        }

        return definition;
    }
}
