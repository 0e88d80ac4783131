using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

internal enum Tag
{
    None,
    Unknown,
    Text,
    Number,
    Truth,
    Null,
    Name,
    Member,
    Element,
    Slice,
    Call,
    Super,
    Collection,
    Concat,
    Binary,
    Not,
    Typed,
    CollectionType,
    Lambda,
    Class,
    Import,
    Decorated,
    Unpack,
    Include,
    Assign,
    Alias,
    AddressOf,
    Dereference,
    Block,
    If,
    Loop,
    ForEach,
    Switch,
    Try,
    Labelled,
    Jump,
    Opaque,
    Stored,
}

/// <summary>Spells the intermediate form as bytes. Subclasses decide what becomes of places, names, functions and classes.</summary>
internal abstract class NodeWriter
{
    protected ByteWriter Output { get; set; } = new();

    protected abstract void Write(string text);

    protected abstract void Write(Extent at);

    protected abstract void Write(Function function);

    protected abstract void Write(ClassDefinition definition);

    protected virtual void WriteInitial(Node? value) => Write(value);

    protected void Write(IReadOnlyCollection<string> texts) => Output.Each(texts, Write);

    protected void WriteSignature(Function function)
    {
        Write(function.Name);
        Output.Flags(
            function.IsNested,
            function.IsIsolated,
            function.IsArrow,
            function.IsStatic,
            function.IsPublic,
            function.IsGetter,
            function.IsExtension,
            function.HasBody,
            function.IsStub
        );
        Write(function.Annotations);
        Write(function.AnnotationText);
        Write(function.ReturnType);
        Output.Each(function.Parameters, parameter =>
        {
            Write(parameter.Name);
            Write(parameter.At);
            Write(parameter.Type);
            Write(parameter.Default);
            Output.Number((int)parameter.Kind);
            Write(parameter.Annotations);
        });
    }

    /// <summary>All of a class but its methods.</summary>
    protected void WriteHeader(ClassDefinition type)
    {
        Write(type.Name);
        Output.Flags(type.IsEnum, type.IsRecord, type.IsInterface, type.IsStructural, type.IsAlias, type.IsPartial);
        Write(type.Annotations);
        Write(type.AnnotationText);
        Output.Each(type.Bases, Write);
        Output.Each(type.Fields, field =>
        {
            Write(field.Key);
            Write(field.Value.Type);
            WriteInitial((field.Value.Initial as Stored)?.Node ?? field.Value.Initial);
            Output.Flags(field.Value.IsStatic);
        });
    }

    /// <summary>A tag, a number for the node's flags, a name, its children and its place. Each is there only for the kinds that have one.</summary>
    /// <exception cref="InsufficientExecutionStackException">The code is nested too deeply.</exception>
    protected void Write(Node? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case null:
                Put(Tag.None, null, null);
                break;
            case Name name:
                Put(Tag.Name, null, name.Text);
                break;
            case Member member:
                Put(Tag.Member, null, member.Name, member.Target);
                break;
            case Literal { Value: string text }:
                Put(Tag.Text, null, text);
                break;
            case Literal { Value: long number }:
                Put(Tag.Number, number, null);
                break;
            case Literal { Value: bool truth }:
                Put(Tag.Truth, Bit(truth), null);
                break;
            case Literal:
                Put(Tag.Null, null, null);
                break;
            case Call call:
                Put(Tag.Call, Bit(call.IsNew), null, call.Callee);
                Write(call.Arguments);
                break;
            case Assign assign:
                Put(Tag.Assign, (int)assign.Binding, null, assign.Target, assign.Value, assign.Type);
                break;
            case Block block:
                Put(Tag.Block, Bit(block.HasScope), null);
                Write(block.Nodes);
                break;
            case Collection collection:
                Put(Tag.Collection, Bit(collection.IsList), null);
                Write(collection.Items);
                break;
            case Opaque { Parts: [], CarriesData: true }:
                Put(Tag.Unknown, null, null);
                break;
            case Opaque opaque:
                Put(Tag.Opaque, Bit(opaque.CarriesData), null);
                Write(opaque.Parts);
                break;
            case Binary binary:
                Put(Tag.Binary, (int)binary.Operator, null, binary.Left, binary.Right);
                break;
            case If branch:
                Put(Tag.If, null, null, branch.Condition, branch.Then, branch.Else);
                break;
            case Jump jump:
                Put(Tag.Jump, (int)jump.Kind, jump.Label ?? "", jump.Value);
                break;
            case Element element:
                Put(Tag.Element, null, null, element.Target, element.Key);
                break;
            case Concat concat:
                Put(Tag.Concat, null, null);
                Write(concat.Parts);
                break;
            case Not not:
                Put(Tag.Not, null, null, not.Operand);
                break;
            case Typed typed:
                Put(Tag.Typed, null, null, typed.Value, typed.Type);
                break;
            case CollectionType many:
                Put(Tag.CollectionType, null, null, many.Type, many.ItemType);
                break;
            case Lambda lambda:
                Put(Tag.Lambda, null, null);
                Write(lambda.Function);
                break;
            case ClassNode type:
                Put(Tag.Class, null, null);
                Write(type.Definition);
                break;
            case Import import:
                Put(Tag.Import, Bit(import.TakesDefault), import.Specifier);
                break;
            case Decorated decorated:
                Put(Tag.Decorated, null, null, decorated.Function, decorated.Decorator);
                Write(decorated.At);
                break;
            case Slice slice:
                Put(Tag.Slice, null, null, slice.Target, slice.From, slice.To);
                break;
            case Super:
                Put(Tag.Super, null, null);
                break;
            case Unpack unpack:
                Put(Tag.Unpack, unpack.Index, null, unpack.Results);
                break;
            case Include include:
                Put(Tag.Include, null, null, include.Path);
                break;
            case Alias alias:
                Put(Tag.Alias, Bit(alias.IsGlobal), alias.Name);
                Write(alias.Variable);
                break;
            case AddressOf address:
                Put(Tag.AddressOf, null, null, address.Target);
                break;
            case Dereference pointer:
                Put(Tag.Dereference, null, null, pointer.Pointer);
                break;
            case Loop loop:
                Put(Tag.Loop, Bit(loop.TestsFirst), null, loop.Condition, loop.Body, loop.Step);
                break;
            case ForEach loop:
                Put(Tag.ForEach, null, null, loop.Sequence, loop.Body);
                break;
            case Switch choice:
                Put(Tag.Switch, Bit(choice.TakesBreak), null);
                Output.Each(choice.Cases, Write);
                break;
            case Try attempt:
                Put(Tag.Try, null, null, attempt.Body, attempt.Finally);
                Write(attempt.Handlers);
                break;
            case Labelled labelled:
                Put(Tag.Labelled, null, labelled.Label, labelled.Body);
                break;
            default:
                throw new NotSupportedException($"{node.GetType().Name} has no stored form.");
        }

        if (node is Placed placed)
        {
            Write(placed.At);
        }
    }

    private static int Bit(bool flag) => flag ? 1 : 0;

    private void Put(Tag tag, long? number, string? text, params ReadOnlySpan<Node?> children)
    {
        Output.Number((int)tag);
        if (number is { } value)
        {
            Output.Number(value);
        }

        if (text is not null)
        {
            Write(text);
        }

        foreach (var child in children)
        {
            Write(child);
        }
    }

    private void Write(Node[] nodes)
    {
        Output.Number(nodes.Length);
        foreach (var node in nodes)
        {
            Write(node);
        }
    }

    private void Write(Item[] items)
    {
        Output.Number(items.Length);
        foreach (var item in items)
        {
            Write(item.Value);
            Write(item.Key);
            Output.Flags(item.IsSpread);
        }
    }

    private void Write(Case branch)
    {
        Write(branch.Test);
        Write(branch.Body);
        Output.Flags(branch.FallsThrough);
    }
}
