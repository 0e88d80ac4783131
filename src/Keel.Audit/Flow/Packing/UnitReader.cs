using System.IO.Hashing;
using System.Text;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>Reads what <see cref="UnitWriter"/> wrote, each block when it is first asked for.</summary>
internal sealed class UnitReader
{
    private const int MaxSharedBytes = 80;

    // Files use much the same names, and each copy would outlive its reader. Threads need no lock, since a name never changes.
    private static readonly Name?[] Recent = new Name?[1 << 13];

    private readonly PackedUnit _packed;
    private readonly Table _spellings,
        _blocks;
    private readonly Name?[] _names;
    private readonly object?[] _declarations,
        _unpacked;
    private ByteReader _input;

    public UnitReader(PackedUnit packed)
    {
        _input = new ByteReader(packed.Bytes);
        (_packed, _spellings, _blocks) = (
            packed,
            new Table(_input.Number(), _input.Block()),
            new Table(_input.Number(), _input.Block())
        );
        (_names, _unpacked, _declarations) = (
            new Name?[_spellings.Count],
            new object?[_blocks.Count],
            packed.Declarations ??= new object?[_blocks.Count]
        );
    }

    public void ReadOutline()
    {
        (var unit, _input) = (_packed.Unit, new ByteReader(_blocks[0]));
        unit.Namespace = Text();
        foreach (var (name, qualified) in Texts().Zip(Texts()))
        {
            unit.Aliases[name] = qualified;
        }

        unit.Opened.AddRange(Texts());
        unit.OpenedEverywhere.AddRange(Texts());
        unit.Declares.UnionWith(Texts());
        unit.Reassigned.UnionWith(Texts());
        unit.Classes.AddRange(Each(static reader => reader.Class()));
        unit.Body = Next();
    }

    public FunctionCode CodeAt(int block) =>
        (FunctionCode)(_unpacked[block] ??= From(block, static (reader, _) => reader.ReadCode()));

    public Node NodeAt(int block) => (Node)(_unpacked[block] ??= From(block, static (reader, _) => reader.Next()));

    private static bool Bit(int bits, int index) => (bits & (1 << index)) != 0;

    private static Name Shared(ReadOnlySpan<byte> spelling)
    {
        if (spelling.Length > MaxSharedBytes)
        {
            return new Name(Encoding.UTF8.GetString(spelling));
        }

        ref var slot = ref Recent[XxHash3.HashToUInt64(spelling) % (ulong)Recent.Length];
        return slot is { } known && Ascii.Equals(spelling, known.Text)
            ? known
            : slot = new Name(Encoding.UTF8.GetString(spelling));
    }

    private object From(int block, Func<UnitReader, int, object> read)
    {
        (var outer, _input) = (_input, new ByteReader(_blocks[block]));
        var value = read(this, block);
        _input = outer;
        return value;
    }

    private T[] Each<T>(Func<UnitReader, T> read)
    {
        var items = _input.Number() is > 0 and var count ? new T[count] : [];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read(this);
        }

        return items;
    }

    private Name Name() => NameAt(_input.Number());

    private Name NameAt(int index) => _names[index] ??= Shared(_spellings[index]);

    private string Text() => Name().Text;

    private string[] Texts() => Each(static reader => reader.Text());

    private Node Next() => Optional()!;

    private Node[] Nodes() => Each(static reader => reader.Next());

    private Item[] Items() => Each(static reader => new Item(reader.Next(), reader.Optional(), reader._input.Flag()));

    private Extent At()
    {
        var start = _input.Number();
        return new Extent(start, start + _input.Number());
    }

    private object Declaration(Func<UnitReader, int, object> read)
    {
        var block = _input.Number();
        return _declarations[block] ??= From(block, read);
    }

    private Function Function() => (Function)Declaration(static (reader, block) => reader.ReadFunction(block));

    private ClassDefinition Class() => (ClassDefinition)Declaration(static (reader, block) => reader.ReadClass(block));

    private Function ReadFunction(int block)
    {
        var (name, bits) = (Text(), _input.Number());
        return new Function(name, _packed.Unit, block)
        {
            IsNested = Bit(bits, 0),
            IsIsolated = Bit(bits, 1),
            IsArrow = Bit(bits, 2),
            IsStatic = Bit(bits, 3),
            IsPublic = Bit(bits, 4),
            IsGetter = Bit(bits, 5),
            IsExtension = Bit(bits, 6),
            HasBody = Bit(bits, 7),
            IsStub = Bit(bits, 8),
        };
    }

    private FunctionCode ReadCode()
    {
        // Past the name and the flags.
        _input.Number();
        _input.Number();
        return new FunctionCode
        {
            Annotations = Texts(),
            AnnotationText = Text(),
            ReturnType = Optional(),
            Parameters = Each(static reader => reader.ReadParameter()),
            Size = _input.Number(),
            Body = Optional(),
        };
    }

    private Parameter ReadParameter() =>
        new(Text(), At(), Optional(), Optional(), (ParameterKind)_input.Number()) { Annotations = Texts() };

    private ClassDefinition ReadClass(int block)
    {
        var (type, bits) = (new ClassDefinition(Text()), _input.Number());
        _declarations[block] = type;
        (type.IsEnum, type.IsRecord, type.IsInterface, type.IsStructural, type.IsAlias, type.IsPartial) = (
            Bit(bits, 0),
            Bit(bits, 1),
            Bit(bits, 2),
            Bit(bits, 3),
            Bit(bits, 4),
            Bit(bits, 5)
        );
        (type.Annotations, type.AnnotationText) = (Texts(), Text());
        type.Bases.AddRange(Nodes());
        for (var left = _input.Number(); left > 0; left--)
        {
            type.Fields.Add(Text(), new Field(Optional(), Optional(), _input.Flag()));
        }

        for (var left = _input.Number(); left > 0; left--)
        {
            type.Methods.Add(Text(), [.. Each(static reader => reader.Function())]);
        }

        return type;
    }

    // Arguments are evaluated in the order in which they are written here, which is the order in the bytes.
    private Node? Optional() =>
        (Tag)_input.Number() switch
        {
            Tag.None => null,
            Tag.Unknown => Node.Unknown,
            Tag.Text => new Literal(Text()),
            Tag.Number => new Literal(_input.Long()),
            Tag.Truth => _input.Flag() ? Node.True : Node.False,
            Tag.Null => Node.Null,
            Tag.Stored => new Stored(_packed, _input.Number()),
            Tag.Name => Name(),
            Tag.Member => new Member(Name: Text(), Target: Next(), At: At()),
            Tag.Element => new Element(Next(), Optional(), At()),
            Tag.Slice => new Slice(Next(), Next(), Next()),
            Tag.Call => new Call(IsNew: _input.Flag(), Callee: Next(), Arguments: Items(), At: At()),
            Tag.Super => new Super(),
            Tag.Collection => new Collection(IsList: _input.Flag(), Items: Items()),
            Tag.Concat => new Concat(Nodes(), At()),
            Tag.Binary => new Binary((Operator)_input.Number(), Next(), Next(), At()),
            Tag.Not => new Not(Next()),
            Tag.Typed => new Typed(Next(), Next()),
            Tag.CollectionType => new CollectionType(Next(), Next()),
            Tag.Lambda => new Lambda(Function()),
            Tag.Class => new ClassNode(Class()),
            Tag.Import => new Import(TakesDefault: _input.Flag(), Specifier: Text()),
            Tag.Decorated => new Decorated(Next(), Next(), At()),
            Tag.Unpack => new Unpack(Index: _input.Number(), Results: Next()),
            Tag.Include => new Include(Next(), At()),
            Tag.Assign => new Assign(
                Binding: (Binding)_input.Number(),
                Target: Next(),
                Value: Next(),
                Type: Optional(),
                At: At()
            ),
            Tag.Alias => new Alias(IsGlobal: _input.Flag(), Name: Text(), Variable: Text()),
            Tag.AddressOf => new AddressOf(Next()),
            Tag.Dereference => new Dereference(Next()),
            Tag.Block => new Block(HasScope: _input.Flag(), Nodes: Nodes()),
            Tag.If => new If(Next(), Next(), Next()),
            Tag.Loop => new Loop(TestsFirst: _input.Flag(), Condition: Next(), Body: Next(), Step: Next()),
            Tag.ForEach => new ForEach(Next(), Next()),
            Tag.Switch => new Switch(
                TakesBreak: _input.Flag(),
                Cases: Each(static reader => new Case(reader.Optional(), reader.Next(), reader._input.Flag()))
            ),
            Tag.Try => new Try(Body: Next(), Finally: Optional(), Handlers: Nodes()),
            Tag.Labelled => new Labelled(Text(), Next()),
            Tag.Jump => new Jump(
                Kind: (JumpKind)_input.Number(),
                Label: Text() is { Length: > 0 } label ? label : null,
                Value: Next(),
                At: At()
            ),
            _ => new Opaque(CarriesData: _input.Flag(), Parts: Nodes()),
        };

    /// <summary>Blocks by their number. Most are never read, so only where each lies is kept.</summary>
    private readonly struct Table
    {
        private readonly byte[] _bytes;
        private readonly (int Offset, int Count)[] _places;

        public Table(int count, ArraySegment<byte> bytes)
        {
            (_bytes, _places) = (bytes.Array!, new (int, int)[count]);
            var reader = new ByteReader(bytes);
            for (var i = 0; i < count; i++)
            {
                var block = reader.Block();
                _places[i] = (block.Offset, block.Count);
            }
        }

        public int Count => _places.Length;

        public ArraySegment<byte> this[int index] => new(_bytes, _places[index].Offset, _places[index].Count);
    }
}
