using System.Runtime.CompilerServices;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>
/// Writes the intermediate form as bytes. A subclass decides how texts, source positions, functions and classes are
/// written. <see cref="UnitWriter"/> writes them so that they can be read back, while the scan cache hashes them to
/// compare two versions of a file.
/// </summary>
internal abstract class NodeWriter
{
    protected ByteWriter Output { get; set; } = new();

    protected abstract void WriteText(string text);

    protected abstract void WriteExtent(Extent at);

    /// <summary>Called where code mentions a function.</summary>
    protected abstract void WriteFunction(Function function);

    /// <summary>Called where code mentions a class.</summary>
    protected abstract void WriteClass(ClassDefinition definition);

    protected virtual void WriteFieldInitialiser(Node? value) => WriteNode(value);

    protected void WriteTag(NodeTag tag) => Output.WriteNumber((int)tag);

    protected void WriteTexts(IReadOnlyCollection<string> texts) => Output.WriteList(texts, WriteText);

    /// <summary>Writes all of a function but its size and its body.</summary>
    protected void WriteSignature(Function function)
    {
        WriteText(function.Name);
        Output.WriteNumber((int)PackedTraits.Pack(function));
        WriteTexts(function.Annotations);
        WriteText(function.AnnotationText);
        Output.WriteList(function.Decorators, WriteNode);
        WriteExtent(function.At);
        WriteNode(function.ReturnType);
        Output.WriteList(function.Parameters, WriteParameter);
    }

    /// <summary>Writes all of a class but its methods.</summary>
    protected void WriteClassHeader(ClassDefinition definition)
    {
        WriteText(definition.Name);
        Output.WriteNumber((int)PackedTraits.Pack(definition));
        WriteTexts(definition.Annotations);
        WriteText(definition.AnnotationText);
        WriteText(definition.BaseArgument);
        Output.WriteList(definition.Decorators, WriteNode);
        WriteExtent(definition.At);
        WriteText(definition.Enclosing);
        Output.WriteList(definition.Bases, WriteNode);
        Output.WriteNumber(definition.Fields.Count);
        foreach (var (name, field) in definition.Fields)
        {
            WriteText(name);
            WriteNode(field.Type);
            WriteFieldInitialiser(field.Initial is PackedNode stored ? stored.Node : field.Initial);
            Output.WriteFlag(field.IsStatic);
            WriteText(field.AnnotationText);
        }
    }

    /// <summary>
    /// Writes a node's tag and then its members, in the order in which <see cref="UnitReader"/> reads them. The cases
    /// are tried one by one, so the common kinds come first.
    /// </summary>
    /// <exception cref="InsufficientExecutionStackException">The code is nested too deeply.</exception>
    protected void WriteNode(Node? node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (node)
        {
            case null:
                WriteTag(NodeTag.None);
                break;
            case Name name:
                WriteTag(NodeTag.Name);
                WriteText(name.Text);
                break;
            case Member member:
                WriteTag(NodeTag.Member);
                WriteText(member.Name);
                WriteNode(member.Target);
                WriteExtent(member.At);
                break;
            case Literal { Value: string text }:
                WriteTag(NodeTag.Text);
                WriteText(text);
                break;
            case Literal { Value: long number }:
                WriteTag(NodeTag.Number);
                Output.WriteNumber(number);
                break;
            case Literal { Value: bool truth }:
                WriteTag(NodeTag.Truth);
                Output.WriteFlag(truth);
                break;
            case Literal:
                WriteTag(NodeTag.Null);
                break;
            case Call call:
                WriteTag(NodeTag.Call);
                Output.WriteFlag(call.IsNew);
                WriteNode(call.Callee);
                WriteItems(call.Arguments);
                WriteExtent(call.At);
                Output.WriteList(call.TypeArguments, WriteNode);
                break;
            case Assign assign:
                WriteTag(NodeTag.Assign);
                Output.WriteNumber((int)assign.Binding);
                WriteNode(assign.Target);
                WriteNode(assign.Value);
                WriteNode(assign.Type);
                WriteExtent(assign.At);
                break;
            case Block block:
                WriteTag(NodeTag.Block);
                Output.WriteFlag(block.HasScope);
                WriteNodes(block.Nodes);
                break;
            case Collection collection:
                WriteTag(NodeTag.Collection);
                Output.WriteFlag(collection.IsList);
                WriteItems(collection.Items);
                break;
            case Opaque { Parts: [], CarriesData: true }:
                WriteTag(NodeTag.Unknown);
                break;
            case Opaque opaque:
                WriteTag(NodeTag.Opaque);
                Output.WriteFlag(opaque.CarriesData);
                WriteNodes(opaque.Parts);
                break;
            case Binary binary:
                WriteTag(NodeTag.Binary);
                Output.WriteNumber((int)binary.Operator);
                WriteNode(binary.Left);
                WriteNode(binary.Right);
                WriteExtent(binary.At);
                break;
            case If branch:
                WriteTag(NodeTag.If);
                WriteNode(branch.Condition);
                WriteNode(branch.Then);
                WriteNode(branch.Else);
                break;
            case Jump jump:
                WriteTag(NodeTag.Jump);
                Output.WriteNumber((int)jump.Kind);
                WriteText(jump.Label ?? "");
                WriteNode(jump.Value);
                WriteExtent(jump.At);
                break;
            case Element element:
                WriteTag(NodeTag.Element);
                WriteNode(element.Target);
                WriteNode(element.Key);
                WriteExtent(element.At);
                break;
            case PatternText pattern:
                WriteTag(NodeTag.PatternText);
                Output.WriteFlag(pattern.Flags is not null);
                if (pattern.Flags is not null)
                {
                    WriteText(pattern.Flags);
                }

                WriteNode(pattern.Text);
                WriteExtent(pattern.At);
                break;
            case Concat concat:
                WriteTag(NodeTag.Concat);
                WriteNodes(concat.Parts);
                WriteExtent(concat.At);
                break;
            case Not not:
                WriteTag(NodeTag.Not);
                WriteNode(not.Operand);
                break;
            case Typed typed:
                WriteTag(NodeTag.Typed);
                WriteNode(typed.Value);
                WriteNode(typed.Type);
                break;
            case CollectionType collectionType:
                WriteTag(NodeTag.CollectionType);
                WriteNode(collectionType.Type);
                WriteNode(collectionType.ItemType);
                break;
            case Lambda lambda:
                WriteTag(NodeTag.Lambda);
                WriteFunction(lambda.Function);
                break;
            case ClassNode classNode:
                WriteTag(NodeTag.Class);
                WriteClass(classNode.Definition);
                break;
            case Import import:
                WriteTag(NodeTag.Import);
                Output.WriteFlag(import.TakesDefault);
                WriteText(import.Specifier);
                break;
            case Decorated decorated:
                WriteTag(NodeTag.Decorated);
                WriteNode(decorated.Function);
                WriteNode(decorated.Decorator);
                WriteExtent(decorated.At);
                break;
            case Slice slice:
                WriteTag(NodeTag.Slice);
                WriteNode(slice.Target);
                WriteNode(slice.From);
                WriteNode(slice.To);
                break;
            case Super:
                WriteTag(NodeTag.Super);
                break;
            case Unpack unpack:
                WriteTag(NodeTag.Unpack);
                Output.WriteNumber(unpack.Index);
                WriteNode(unpack.Results);
                break;
            case Include include:
                WriteTag(NodeTag.Include);
                WriteNode(include.Path);
                WriteExtent(include.At);
                break;
            case Alias alias:
                WriteTag(NodeTag.Alias);
                Output.WriteFlag(alias.IsGlobal);
                WriteText(alias.Name);
                WriteText(alias.Variable);
                break;
            case AddressOf address:
                WriteTag(NodeTag.AddressOf);
                WriteNode(address.Target);
                break;
            case Dereference dereference:
                WriteTag(NodeTag.Dereference);
                WriteNode(dereference.Pointer);
                break;
            case Loop loop:
                WriteTag(NodeTag.Loop);
                Output.WriteFlag(loop.TestsFirst);
                WriteNode(loop.Condition);
                WriteNode(loop.Body);
                WriteNode(loop.Step);
                break;
            case ForEach loop:
                WriteTag(NodeTag.ForEach);
                WriteNode(loop.Sequence);
                WriteNode(loop.Body);
                break;
            case Switch choice:
                WriteTag(NodeTag.Switch);
                Output.WriteFlag(choice.TakesBreak);
                Output.WriteList(choice.Cases, WriteCase);
                break;
            case Try attempt:
                WriteTag(NodeTag.Try);
                WriteNode(attempt.Body);
                WriteNode(attempt.Finally);
                WriteNodes(attempt.Handlers);
                break;
            case Caught caught:
                WriteTag(NodeTag.Caught);
                WriteText(caught.Types);
                WriteExtent(caught.At);
                break;
            case Labelled labelled:
                WriteTag(NodeTag.Labelled);
                WriteText(labelled.Label);
                WriteNode(labelled.Body);
                break;
            default:
                throw new NotSupportedException($"{node.GetType().Name} has no stored form.");
        }
    }

    private void WriteNodes(Node[] nodes)
    {
        Output.WriteNumber(nodes.Length);
        foreach (var node in nodes)
        {
            WriteNode(node);
        }
    }

    private void WriteItems(Item[] items)
    {
        Output.WriteNumber(items.Length);
        foreach (var item in items)
        {
            WriteNode(item.Value);
            WriteNode(item.Key);
            Output.WriteFlag(item.IsSpread);
        }
    }

    private void WriteCase(Case branch)
    {
        WriteNode(branch.Test);
        WriteNode(branch.Body);
        Output.WriteFlag(branch.FallsThrough);
    }

    private void WriteParameter(Parameter parameter)
    {
        WriteText(parameter.Name);
        WriteExtent(parameter.At);
        WriteNode(parameter.Type);
        WriteNode(parameter.Default);
        Output.WriteNumber((int)parameter.Kind);
        WriteTexts(parameter.Annotations);
        Output.WriteList(parameter.Decorators, WriteNode);
    }
}
