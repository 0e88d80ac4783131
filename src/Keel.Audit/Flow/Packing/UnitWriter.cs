using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>Stores a unit as a table of names and a table of blocks, so that each function can be read on its own.</summary>
internal sealed class UnitWriter : NodeWriter
{
    private const int UsualTexts = 1024;

    private readonly Dictionary<string, int> _texts = [];
    private readonly Dictionary<object, int> _indexes = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> _items = [];
    private readonly ByteWriter _blocks = new(),
        _names = new(),
        _whole = new();

    /// <summary>Null if it is nested too deeply to store. One writer serves many units, so that its buffers are made once.</summary>
    public byte[]? Write(Unit unit, AuditLog? log = null)
    {
        Array.ForEach([_blocks, _names, _whole, Output], buffer => buffer.Clear());
        _texts.Clear();

        // Or each small file would pay for clearing the table of the largest.
        _texts.TrimExcess(UsualTexts);
        _indexes.Clear();
        _items.Clear();
        try
        {
            WriteBlocks(unit);
        }
        catch (InsufficientExecutionStackException error)
        {
            log?.Survived(error, unit.Path);
            return null;
        }

        _whole.Number(_texts.Count);
        _whole.Block(_names.Written.Span);
        _whole.Number(_items.Count + 1);
        _whole.Block(_blocks.Written.Span);
        return _whole.Written.ToArray();
    }

    protected override void Write(string text)
    {
        if (!_texts.TryGetValue(text, out var index))
        {
            _texts[text] = index = _texts.Count;
            _names.Text(text);
        }

        Output.Number(index);
    }

    protected override void Write(Extent at)
    {
        Output.Number(at.Start);
        Output.Number(at.End - at.Start);
    }

    protected override void Write(Function function) => Refer(function);

    protected override void Write(ClassDefinition definition) => Refer(definition);

    protected override void WriteInitial(Node? value)
    {
        if (value is Call or Collection)
        {
            WriteApart(value);
        }
        else
        {
            Write(value);
        }
    }

    private void WriteBlocks(Unit unit)
    {
        Write(unit.Namespace);
        Array.ForEach<IReadOnlyCollection<string>>(
            [
                unit.Aliases.Keys,
                unit.Aliases.Values,
                unit.Opened,
                unit.OpenedEverywhere,
                unit.Declares,
                unit.Reassigned,
            ],
            Write
        );
        Output.Each(unit.Classes, Write);
        WriteApart(unit.Body);
        for (var i = 0; ; i++)
        {
            _blocks.Block(Output.Written.Span);
            Output.Clear();
            switch (_items.ElementAtOrDefault(i))
            {
                case Function function:
                    WriteSignature(function);
                    Output.Number(function.Size);
                    Write(function.Body);
                    break;
                case ClassDefinition type:
                    WriteHeader(type);
                    Output.Each(type.Methods, methods =>
                    {
                        Write(methods.Key);
                        Output.Each(methods.Value, Write);
                    });
                    break;
                case Node value:
                    Write(value);
                    break;
                default:
                    return;
            }
        }
    }

    private void WriteApart(Node node)
    {
        Output.Number((int)Tag.Stored);
        Refer(node);
    }

    private void Refer(object item)
    {
        if (!_indexes.TryGetValue(item, out var index))
        {
            _items.Add(item);
            _indexes[item] = index = _items.Count;
        }

        Output.Number(index);
    }
}
