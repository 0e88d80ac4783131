using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Packs a unit into the layout that <see cref="PackedUnit"/> describes. A reference to a function or class is written
/// as a block number. That block is written later, and may itself refer to further functions and classes.
/// </summary>
/// <remarks>
/// One writer is reused for many units, so that its buffers are allocated once. It is not thread-safe.
/// </remarks>
internal sealed class UnitWriter : NodeWriter
{
    /// <summary>
    /// The table of texts shrinks to this capacity between files. Otherwise each small file would pay for clearing a
    /// table that a large file had grown.
    /// </summary>
    private const int KeptTextCapacity = 1024;

    private readonly Dictionary<string, int> _textNumbers = [];
    private readonly Dictionary<object, int> _blockNumbers = new(ReferenceEqualityComparer.Instance);

    /// <summary>The function, class or node of each block after the header.</summary>
    private readonly List<object> _blockContents = [];

    private readonly ByteWriter _textTable = new();
    private readonly ByteWriter _blockTable = new();
    private readonly ByteWriter _result = new();

    /// <summary>Returns null if the unit is nested too deeply to pack.</summary>
    public byte[]? Write(Unit unit, AuditLog? log = null)
    {
        Reset();
        try
        {
            WriteBlocks(unit);
        }
        catch (InsufficientExecutionStackException error)
        {
            log?.RecordSurvived(error, unit.Path);
            return null;
        }

        _result.WriteNumber(_textNumbers.Count);
        _result.WriteBlock(_textTable.Written.Span);
        _result.WriteNumber(_blockContents.Count + 1);
        _result.WriteBlock(_blockTable.Written.Span);
        return _result.Written.ToArray();
    }

    protected override void WriteText(string text)
    {
        if (!_textNumbers.TryGetValue(text, out var number))
        {
            number = _textNumbers.Count;
            _textNumbers[text] = number;
            _textTable.WriteText(text);
        }

        Output.WriteNumber(number);
    }

    protected override void WriteExtent(Extent at)
    {
        Output.WriteNumber(at.Start);
        Output.WriteNumber(at.End - at.Start);
    }

    protected override void WriteFunction(Function function) => WriteBlockNumber(function);

    protected override void WriteClass(ClassDefinition definition) => WriteBlockNumber(definition);

    /// <summary>
    /// A call or a collection may be large, so it gets its own block. It then stays packed when its class is read,
    /// until the field is used.
    /// </summary>
    protected override void WriteFieldInitialiser(Node? value)
    {
        if (value is Call or Collection)
        {
            WriteInOwnBlock(value);
        }
        else
        {
            WriteNode(value);
        }
    }

    private void Reset()
    {
        Output.Clear();
        _textTable.Clear();
        _blockTable.Clear();
        _result.Clear();
        _textNumbers.Clear();
        _textNumbers.TrimExcess(KeptTextCapacity);
        _blockNumbers.Clear();
        _blockContents.Clear();
    }

    private void WriteBlocks(Unit unit)
    {
        WriteHeader(unit);
        EndBlock();

        // Writing a block may append further blocks to the list, so this cannot be a foreach loop.
        for (var i = 0; i < _blockContents.Count; i++)
        {
            WriteBlockContent(_blockContents[i]);
            EndBlock();
        }
    }

    private void WriteHeader(Unit unit)
    {
        WriteText(unit.Namespace);
        WriteTexts(unit.Aliases.Keys);
        WriteTexts(unit.Aliases.Values);
        WriteTexts(unit.OpenedNamespaces);
        WriteTexts(unit.GloballyOpenedNamespaces);
        WriteTexts(unit.DeclaredNames);
        WriteTexts(unit.ReassignedNames);
        Output.WriteList(unit.Classes, WriteClass);
        WriteInOwnBlock(unit.Body);
    }

    private void WriteBlockContent(object content)
    {
        switch (content)
        {
            case Function function:
                WriteSignature(function);
                Output.WriteNumber(function.Size);
                WriteNode(function.Body);
                break;
            case ClassDefinition definition:
                WriteClassHeader(definition);
                WriteMethods(definition);
                break;
            case Node node:
                WriteNode(node);
                break;
        }
    }

    private void WriteMethods(ClassDefinition definition)
    {
        Output.WriteNumber(definition.Methods.Count);
        foreach (var (name, overloads) in definition.Methods)
        {
            WriteText(name);
            Output.WriteList(overloads, WriteFunction);
        }
    }

    private void EndBlock()
    {
        _blockTable.WriteBlock(Output.Written.Span);
        Output.Clear();
    }

    private void WriteInOwnBlock(Node node)
    {
        WriteTag(NodeTag.Stored);
        WriteBlockNumber(node);
    }

    /// <summary>Writes the number of the block for this content, which is reserved at its first mention.</summary>
    private void WriteBlockNumber(object content)
    {
        if (!_blockNumbers.TryGetValue(content, out var number))
        {
            // The header is block 0, so these count from 1.
            _blockContents.Add(content);
            number = _blockContents.Count;
            _blockNumbers[content] = number;
        }

        Output.WriteNumber(number);
    }
}
