using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Reads nodes. Each constructor's arguments are listed in the order in which <see cref="NodeWriter"/> writes them,
/// which may differ from the order of its parameters.
/// </summary>
internal sealed partial class UnitReader
{
    private Node ReadNode() => ReadOptionalNode()!;

    private Node? ReadOptionalNode() =>
        (NodeTag)_input.ReadInt() switch
        {
            NodeTag.None => null,
            NodeTag.Unknown => Node.Unknown,
            NodeTag.Text => new Literal(ReadText()),
            NodeTag.Number => new Literal(_input.ReadLong()),
            NodeTag.Truth => ReadFlag() ? Node.True : Node.False,
            NodeTag.Null => Node.Null,
            NodeTag.Stored => new PackedNode(_packed, Block: _input.ReadInt()),
            NodeTag.Name => ReadName(),
            NodeTag.Member => new Member(Name: ReadText(), Target: ReadNode(), At: ReadExtent()),
            NodeTag.Element => new Element(Target: ReadNode(), Key: ReadOptionalNode(), At: ReadExtent()),
            NodeTag.Slice => new Slice(Target: ReadNode(), From: ReadNode(), To: ReadNode()),
            NodeTag.Call => new Call(IsNew: ReadFlag(), Callee: ReadNode(), Arguments: ReadItems(), At: ReadExtent())
            {
                TypeArguments = ReadNodes(),
            },
            NodeTag.Super => new Super(),
            NodeTag.Collection => new Collection(IsList: ReadFlag(), Items: ReadItems()),
            NodeTag.Concat => new Concat(ReadNodes(), ReadExtent()),
            NodeTag.PatternText => new PatternText(
                Flags: ReadFlag() ? ReadText() : null,
                Text: ReadNode(),
                At: ReadExtent()
            ),
            NodeTag.Binary => ReadBinary(),
            NodeTag.Not => new Not(ReadNode()),
            NodeTag.Typed => new Typed(Value: ReadNode(), Type: ReadNode()),
            NodeTag.CollectionType => new CollectionType(Type: ReadNode(), ItemType: ReadNode()),
            NodeTag.Lambda => new Lambda(ReadFunctionReference()),
            NodeTag.Class => new ClassNode(ReadClassReference()),
            NodeTag.Import => new Import(TakesDefault: ReadFlag(), Specifier: ReadText()),
            NodeTag.Decorated => new Decorated(Function: ReadNode(), Decorator: ReadNode(), At: ReadExtent()),
            NodeTag.Unpack => new Unpack(Index: _input.ReadInt(), Results: ReadNode()),
            NodeTag.Include => new Include(ReadNode(), ReadExtent()),
            NodeTag.Assign => ReadAssign(),
            NodeTag.Alias => new Alias(IsGlobal: ReadFlag(), Name: ReadText(), Variable: ReadText()),
            NodeTag.AddressOf => new AddressOf(ReadNode()),
            NodeTag.Dereference => new Dereference(ReadNode()),
            NodeTag.Block => new Block(HasScope: ReadFlag(), Nodes: ReadNodes()),
            NodeTag.If => new If(Condition: ReadNode(), Then: ReadNode(), Else: ReadNode()),
            NodeTag.Loop => new Loop(TestsFirst: ReadFlag(), Condition: ReadNode(), Body: ReadNode(), Step: ReadNode()),
            NodeTag.ForEach => new ForEach(Sequence: ReadNode(), Body: ReadNode()),
            NodeTag.Switch => new Switch(TakesBreak: ReadFlag(), Cases: ReadList(static reader => reader.ReadCase())),
            NodeTag.Try => new Try(Body: ReadNode(), Finally: ReadOptionalNode(), Handlers: ReadNodes()),
            NodeTag.Caught => new Caught(ReadText(), ReadExtent()),
            NodeTag.Labelled => new Labelled(ReadText(), ReadNode()),
            NodeTag.Jump => ReadJump(),
            _ => new Opaque(CarriesData: ReadFlag(), Parts: ReadNodes()),
        };

    private Binary ReadBinary() =>
        new((Operator)_input.ReadInt(), Left: ReadNode(), Right: ReadNode(), At: ReadExtent());

    private Assign ReadAssign()
    {
        var binding = (Binding)_input.ReadInt();
        var target = ReadNode();
        var value = ReadNode();
        var type = ReadOptionalNode();
        return new Assign(target, value, ReadExtent(), binding, type);
    }

    private Jump ReadJump()
    {
        var kind = (JumpKind)_input.ReadInt();
        var label = ReadText();
        var value = ReadNode();
        return new Jump(kind, value, ReadExtent(), label.Length > 0 ? label : null);
    }

    private Case ReadCase() => new(Test: ReadOptionalNode(), Body: ReadNode(), FallsThrough: ReadFlag());

    private Node[] ReadNodes() => ReadList(static reader => reader.ReadNode());

    private Item[] ReadItems() => ReadList(static reader => reader.ReadItem());

    private Item ReadItem() => new(Value: ReadNode(), Key: ReadOptionalNode(), IsSpread: ReadFlag());

    private bool ReadFlag() => _input.ReadFlag();

    private Extent ReadExtent()
    {
        var start = _input.ReadInt();
        var length = _input.ReadInt();
        return new Extent(start, start + length);
    }
}
