using System.Text;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Caching;

/// <summary>Reads what <see cref="UnitWriter"/> wrote. Names, functions and the values of fields are decoded when they are first needed.</summary>
internal sealed class UnitReader
{
    private readonly Unit _unit;
    private readonly Table _spellings, _blocks;
    private readonly string?[] _texts;
    private readonly object?[] _items;
    private readonly Func<string> _text;
    private readonly Func<Node> _next;
    private readonly Func<Item> _item;
    private ByteReader _input;

    private UnitReader(string path, ArraySegment<byte> bytes)
    {
        var whole = new ByteReader(bytes);
        (_unit, _spellings, _blocks) = (new Unit(path), new Table(whole.Block()), new Table(whole.Block()));
        (_texts, _items, _input) = (new string?[_spellings.Count], new object?[_blocks.Count], new ByteReader(_blocks[0]));
        (_text, _next, _item) = (Text, Next, () => new Item(Next(), Optional(), _input.Flag()));
    }

    public static Unit Read(string path, ArraySegment<byte> bytes) => new UnitReader(path, bytes).ReadUnit();

    /// <summary>Never false if the unit's code holds the name.</summary>
    public static bool Mentions(ArraySegment<byte> bytes, string name)
    {
        var spelling = new ByteWriter();
        spelling.Text(name);
        return new ByteReader(bytes).Block().AsSpan().IndexOf(spelling.Written.Span) >= 0;
    }

    private static bool Bit(int bits, int index) => (bits & (1 << index)) != 0;

    private Unit ReadUnit()
    {
        _unit.Namespace = Text();
        foreach (var (name, qualified) in Texts().Zip(Texts()))
        {
            _unit.Aliases[name] = qualified;
        }

        _unit.Opened.AddRange(Texts());
        _unit.OpenedEverywhere.AddRange(Texts());
        _unit.Declares.UnionWith(Texts());
        _unit.Reassigned.UnionWith(Texts());
        _unit.Classes.AddRange(_input.Each(ReadClass));
        _unit.Body = Next();
        return _unit;
    }

    private string TextAt(int index) => _texts[index] ??= Encoding.UTF8.GetString(_spellings[index]);

    private string Text() => TextAt(_input.Number());

    private string[] Texts() => _input.Each(_text);

    private Extent At() => _input.Number() is var start ? new Extent(start, start + _input.Number()) : default;

    private T From<T>(ByteReader input, Func<T> read)
    {
        (var outer, _input) = (_input, input);
        var value = read();
        _input = outer;
        return value;
    }

    private Function ReadFunction()
    {
        var index = _input.Number();
        if (_items[index] is not Function function)
        {
            var input = new ByteReader(_blocks[index]);
            var (name, bits) = (TextAt(input.Number()), input.Number());
            _items[index] = function = new Function(name, _unit)
            {
                IsNested = Bit(bits, 0),
                IsIsolated = Bit(bits, 1),
                IsArrow = Bit(bits, 2),
                IsStatic = Bit(bits, 3),
                IsPublic = Bit(bits, 4),
                IsGetter = Bit(bits, 5),
                IsExtension = Bit(bits, 6),
                HasBody = Bit(bits, 7),
                Decode = empty => From(input, () => Fill(empty)),
            };
        }

        return function;
    }

    private Function Fill(Function function)
    {
        (function.Annotations, function.AnnotationText, function.ReturnType) = (Texts(), Text(), Optional());
        function.Parameters = _input.Each(() => new Parameter(Text(), At(), Optional(), Optional(), (ParameterKind)_input.Number()) { Annotations = Texts() });
        (function.Size, function.Body) = (_input.Number(), Optional());
        return function;
    }

    private Stored Later(int index) => new(() => From(new ByteReader(_blocks[index]), _next));

    private ClassDefinition ReadClass() => _input.Number() is var index && _items[index] is ClassDefinition known ? known : From(new ByteReader(_blocks[index]), () =>
    {
        var (type, bits) = (new ClassDefinition(Text()), _input.Number());
        _items[index] = type;
        (type.IsEnum, type.IsRecord, type.IsInterface, type.IsStructural, type.IsAlias, type.IsPartial) = (Bit(bits, 0), Bit(bits, 1), Bit(bits, 2), Bit(bits, 3), Bit(bits, 4), Bit(bits, 5));
        (type.Annotations, type.AnnotationText) = (Texts(), Text());
        type.Bases.AddRange(Nodes());
        _input.Each(() => type.Fields.TryAdd(Text(), new Field(Optional(), Optional(), _input.Flag())));
        _input.Each(() => type.Methods.TryAdd(Text(), [.. _input.Each(ReadFunction)]));
        return type;
    });

    private Node Next() => Optional()!;

    private Node[] Nodes() => _input.Each(_next);

    private Item[] Items() => _input.Each(_item);

    // Arguments are evaluated in the order in which they are written here, which is the order in the bytes.
    private Node? Optional() => (Tag)_input.Number() switch
    {
        Tag.None => null,
        Tag.Unknown => Node.Unknown,
        Tag.Text => new Literal(Text()),
        Tag.Number => new Literal(_input.Long()),
        Tag.Truth => _input.Flag() ? Node.True : Node.False,
        Tag.Null => Node.Null,
        Tag.Stored => Later(_input.Number()),
        Tag.Name => new Name(Text()),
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
        Tag.Lambda => new Lambda(ReadFunction()),
        Tag.Class => new ClassNode(ReadClass()),
        Tag.Import => new Import(TakesDefault: _input.Flag(), Specifier: Text()),
        Tag.Decorated => new Decorated(Next(), Next(), At()),
        Tag.Unpack => new Unpack(Index: _input.Number(), Results: Next()),
        Tag.Include => new Include(Next(), At()),
        Tag.Assign => new Assign(Binding: (Binding)_input.Number(), Target: Next(), Value: Next(), Type: Optional(), At: At()),
        Tag.Alias => new Alias(IsGlobal: _input.Flag(), Name: Text(), Variable: Text()),
        Tag.AddressOf => new AddressOf(Next()),
        Tag.Dereference => new Dereference(Next()),
        Tag.Block => new Block(HasScope: _input.Flag(), Nodes: Nodes()),
        Tag.If => new If(Next(), Next(), Next()),
        Tag.Loop => new Loop(TestsFirst: _input.Flag(), Condition: Next(), Body: Next(), Step: Next()),
        Tag.ForEach => new ForEach(Next(), Next()),
        Tag.Switch => new Switch(TakesBreak: _input.Flag(), Cases: _input.Each(() => new Case(Optional(), Next(), _input.Flag()))),
        Tag.Try => new Try(Body: Next(), Finally: Optional(), Handlers: Nodes()),
        Tag.Labelled => new Labelled(Text(), Next()),
        Tag.Jump => new Jump(Kind: (JumpKind)_input.Number(), Label: Text() is { Length: > 0 } label ? label : null, Value: Next(), At: At()),
        _ => new Opaque(CarriesData: _input.Flag(), Parts: Nodes()),
    };

    /// <summary>Blocks by their number. Most are never read, so only where each starts is kept.</summary>
    private readonly struct Table
    {
        private readonly ArraySegment<byte> _bytes;
        private readonly int[] _starts;

        public Table(ArraySegment<byte> bytes)
        {
            var count = 0;
            for (var counter = new ByteReader(bytes); counter.HasMore; counter.Block(), count++) { }
            (_bytes, _starts) = (bytes, new int[count]);
            var reader = new ByteReader(bytes);
            for (var i = 0; i < count; i++, reader.Block())
            {
                _starts[i] = reader.Position;
            }
        }

        public int Count => _starts.Length;

        public ArraySegment<byte> this[int index] => new ByteReader(_bytes[_starts[index]..]).Block();
    }
}
