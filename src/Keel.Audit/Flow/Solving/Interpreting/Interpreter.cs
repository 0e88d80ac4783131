using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// The abstract interpreter. It walks the intermediate form as a real interpreter would, but computes with a
/// <see cref="Value"/> that stands for all that an expression may be. This class counts each node against the budget,
/// and hands it to the class that knows its meaning.
/// </summary>
internal sealed class Interpreter(
    RunState state,
    StepBudget budget,
    TaintTracker tracker,
    Comparisons comparisons,
    DeclaredTypes types,
    Linker linker,
    Strings strings,
    BulkOperations bulk,
    RegexCalls regexCalls,
    LengthLimits lengthLimits,
    SensitiveSources sensitiveSources,
    Definitions definitions,
    Variables variables,
    MemberReader members,
    Elements elements,
    ChosenMethods chosenMethods,
    Assignments assignments,
    ValueCalls valueCalls,
    CallExpressions calls,
    BinaryOperators operators,
    CollectionLiterals literals,
    Statements statements,
    Loops loops,
    Jumps jumps,
    Includes includes
)
{
    /// <inheritdoc cref="IEvaluator.Evaluate"/>
    public Value Evaluate(Node node)
    {
        if (state.IsDead)
        {
            return Value.Unknown;
        }

        if (node is PackedNode packed)
        {
            node = packed.Node;
        }

        var frame = state.Frame;
        if (!budget.TryTakeStep(frame.Unit))
        {
            return Value.Unknown;
        }

        var outerExtent = frame.NearestExtent;
        if (node is LocatedNode { At.End: > 0 } located)
        {
            frame.NearestExtent = located.At;
        }

        var value = EvaluateByKind(node);
        frame.NearestExtent = outerExtent;
        return value;
    }

    /// <summary>The cases are tested in order, so the most common nodes come first.</summary>
    private Value EvaluateByKind(Node node) =>
        node switch
        {
            Name name => tracker.AfterRead(variables.Read(name.Text)),
            Literal literal => Value.FromConstant(literal.Value),
            Member member => tracker.AfterRead(members.Read(Evaluate(member.Target), member.Name, member.At)),
            Call call => tracker.AfterRead(sensitiveSources.MarkResult(calls.Evaluate(call), call)),
            Assign assign => assignments.Evaluate(assign),
            Block block => statements.Evaluate(block),
            Binary binary => operators.Evaluate(binary),
            If branch => statements.Evaluate(branch),
            Collection collection => literals.Evaluate(collection),
            Jump jump => jumps.Evaluate(jump),
            Opaque opaque => EvaluateOpaque(opaque),
            Concat concat => EvaluateConcat(concat),
            Element element => tracker.AfterRead(EvaluateElement(element)),
            Not not => comparisons.Negate(Evaluate(not.Operand)),
            Typed typed => types.Apply(Evaluate(typed.Value), Evaluate(typed.Type)),
            CollectionType type => DeclaredTypes.OfCollection(Evaluate(type.Type), Evaluate(type.ItemType)),
            Lambda lambda => definitions.DefineFunction(lambda.Function),
            ClassNode declaration => definitions.DefineClass(declaration.Definition),
            Import import => linker.Import(import, state.Frame.Unit),
            Unpack unpack => Elements.ReadResult(Evaluate(unpack.Results), unpack.Index),
            Decorated decorated => valueCalls.Decorate(
                Evaluate(decorated.Function),
                Evaluate(decorated.Decorator),
                decorated
            ),
            Slice slice => EvaluateSlice(slice),
            Loop loop => loops.Evaluate(loop),
            ForEach loop => loops.Evaluate(loop),
            Switch choice => statements.Evaluate(choice),
            Try attempt => statements.Evaluate(attempt),
            Caught caught => tracker.AfterRead(sensitiveSources.MarkCaught(variables.Read(Try.Thrown), caught)),
            Labelled labelled => statements.Evaluate(labelled),
            PatternText pattern => regexCalls.Define(pattern, Evaluate(pattern.Text)),
            Include include => includes.Evaluate(include),
            Alias alias => variables.DeclareAlias(alias),
            AddressOf address => variables.TakeAddress(address.Target),
            Dereference dereference => Evaluate(dereference.Pointer).Dereferenced(),

            // Only Super is left. Except as the receiver of a call, it is the current object.
            _ => Evaluate(Node.This),
        };

    private Value EvaluateOpaque(Opaque opaque)
    {
        Taint[] taints = [];
        foreach (var part in opaque.Parts)
        {
            var value = Evaluate(part);
            if (opaque.Parts.Length == 1 && value.IfZero is not null)
            {
                // The one operator in use on the result of a search is "~", which is true if something was found.
                return Value.FromBranchFacts(value.IfTrue, value.IfFalse);
            }

            if (opaque.CarriesData)
            {
                taints = TaintSets.Union(taints, tracker.DeepTaints(value));
            }
        }

        return Value.FromTaints(taints);
    }

    private Value EvaluateConcat(Concat concat)
    {
        var parts = new Value[concat.Parts.Length];
        for (var index = 0; index < parts.Length; index++)
        {
            parts[index] = Evaluate(concat.Parts[index]);
        }

        return strings.Concatenate(parts, concat.At);
    }

    private Value EvaluateSlice(Slice slice)
    {
        var target = Evaluate(slice.Target);
        var from = Evaluate(slice.From);
        var to = Evaluate(slice.To);
        return lengthLimits.AfterSlice(bulk.Slice(target, from, to), to);
    }

    private Value EvaluateElement(Element element)
    {
        var target = Evaluate(element.Target);
        var key = element.Key is null ? Value.Unknown : Evaluate(element.Key);
        chosenMethods.CheckElement(target, key, element.At);
        var value = elements.Read(target, key, element.At);
        return key.Constant is string name ? sensitiveSources.MarkField(value, name, element.At) : value;
    }
}
