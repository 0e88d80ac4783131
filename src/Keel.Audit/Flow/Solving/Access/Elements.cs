using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Reads and writes <c>target[key]</c>. The target may be a string, an instance with an indexer, a container on the
/// heap, or a library's value.
/// </summary>
internal sealed class Elements(
    RunState state,
    Dialect dialect,
    Containers containers,
    StandIns standIns,
    MethodTable methods,
    LibraryMembers libraryMembers,
    FunctionCalls functionCalls,
    MemberReader memberReader,
    MemberWriter memberWriter
)
{
    private static readonly string IndexerSetter = Function.SetterName(Function.Indexer);

    /// <summary>Reads one result of a call that returns several, as in Go's <c>data, err := f()</c>.</summary>
    public static Value ReadResult(Value results, int index)
    {
        Value? found = null;
        foreach (var referent in results.Referents)
        {
            if (referent is HeapObject tuple && tuple.FindValue(Unpack.KeyOf(index)) is { } result)
            {
                found = Value.Join(found, result);
            }
        }

        if (found is not null)
        {
            return found;
        }

        // A library call's first result is its data. A later result is assumed to be an error, which is set when the
        // call's check has failed. So what is known when the call succeeds applies when the error is unset, and the
        // reverse.
        return index == 0 ? results : Value.FromBranchFacts(ifTrue: results.IfFalse, ifFalse: results.IfTrue);
    }

    public Value Read(Value target, Value key, Extent at)
    {
        target = target.Dereferenced();
        if (target.Constant is string text && key.Constant is long index)
        {
            return CharacterAt(text, index);
        }

        if (dialect.IndexesGenericClasses && target.Referents is [ClassObject { Definition.IsEnum: false }])
        {
            return target;
        }

        var keyText = TextOfKey(key, target);
        if (FindIndexer(target, Function.Indexer) is { } getter)
        {
            return functionCalls.Call(getter, target, CallSite.Passing(at, key));
        }

        if (keyText is not null && dialect.KeysAreMembers && !StartsWithDigit(keyText))
        {
            return memberReader.Read(target, keyText, at);
        }

        if (key.Constant is long position && NameOfComponent(target, position) is { } component)
        {
            return memberReader.Read(target, component, at);
        }

        if (keyText is not null && ReadCertainElement(target, keyText) is { } certain)
        {
            return certain.WithAddedTaints(state.Overwritten.Surviving(target.Taints.NarrowedTo(keyText), keyText));
        }

        var stored = JoinPossibleElements(target, keyText);
        var fromLibrary = libraryMembers.ReadElement(target, key, keyText, at);
        if (stored is null)
        {
            return key.Constant is -1L
                ? SequenceGuards.TakeLast(fromLibrary, target)
                : MatchObject.RestrictToGroup(fromLibrary, target, key);
        }

        if (keyText is not null && target.IsTainted)
        {
            fromLibrary = fromLibrary.WithTaints(WithoutOverwritten(fromLibrary.Taints, keyText));
        }

        var element = Value.Join(stored.Widened(), fromLibrary);
        return key.IsTainted ? ConstantTables.WithLookupFacts(element, target, key, dialect.KeysAreMembers) : element;
    }

    public Entry ReadAnyEntry(Value target)
    {
        // The keys of a text's pieces or characters are their positions.
        var keyed = Array.FindAll(target.Taints, taint =>
            taint.Part.Role is not (PartRole.Pieces or PartRole.Characters)
        );
        var keyTaints = keyed.NarrowedTo(HeapObject.KeysCell);
        foreach (var referent in target.Referents)
        {
            if (referent is HeapObject container && container.FindValue(HeapObject.KeysCell) is { } keys)
            {
                keyTaints = TaintSets.Union(keyTaints, keys.Taints);
            }
        }

        var stored = JoinPossibleElements(target, keyText: null);
        var fromLibrary = libraryMembers.ReadElement(target, Value.Unknown, keyText: null, at: default);
        return new Entry(Value.FromTaints(keyTaints), Value.Join(stored, fromLibrary));
    }

    /// <param name="targetExpression">The expression that evaluated to <paramref name="target"/>.</param>
    /// <param name="key">Null to append.</param>
    public void Write(Value target, Node targetExpression, Value? key, Value value, Extent at)
    {
        target = target.Dereferenced();
        if (key?.Constant is string name && dialect.KeysAreMembers)
        {
            memberWriter.Write(target, targetExpression, name, value, at);
        }
        else if (FindIndexer(target, IndexerSetter) is { } setter)
        {
            functionCalls.Call(setter, target, CallSite.Passing(at, key ?? Value.Unknown, value));
        }
        else
        {
            libraryMembers.ApplySetterModels(
                target,
                targetExpression,
                SpecialPaths.Element,
                [key ?? Value.Unknown, value],
                at
            );
            var container = standIns.EnsureObject(target, targetExpression);
            containers.Put(container, key, value);
            if (key?.Constant is string keyText)
            {
                libraryMembers.ShareWrite(container, keyText, value, at);
            }
        }
    }

    /// <summary>The field of a record that taking it apart by position gives, or null for any other value.</summary>
    private static string? NameOfComponent(Value target, long position)
    {
        if (target.SingleObject?.Class?.Definition is not { IsRecord: true } record)
        {
            return null;
        }

        return position is >= 0 and < int.MaxValue ? record.Fields.Keys.ElementAtOrDefault((int)position) : null;
    }

    /// <summary>A negative index counts from the end.</summary>
    private static Value CharacterAt(string text, long index)
    {
        var position = index < 0 ? index + text.Length : index;
        if (position < 0 || position >= text.Length)
        {
            return Value.Unknown;
        }

        return Value.FromConstant(text[(int)position].ToString());
    }

    private static bool StartsWithDigit(string text) => text.Length > 0 && char.IsAsciiDigit(text[0]);

    /// <summary>Returns the join of all stored elements that the key may select, or null if there are none.</summary>
    /// <param name="keyText">Null if the key is not known.</param>
    private static Value? JoinPossibleElements(Value target, string? keyText)
    {
        Value? joined = null;
        foreach (var referent in target.Referents)
        {
            if (referent is HeapObject container && PossibleElements(container, keyText) is { } elements)
            {
                joined = Value.Join(joined, elements);
            }
        }

        return joined;
    }

    private static Value? PossibleElements(HeapObject container, string? keyText)
    {
        if (keyText is null)
        {
            var inherited = container.Prototype is { } prototype ? Containers.AnyElement(prototype) : null;
            return Value.Join(Containers.AnyElement(container), inherited);
        }

        var exact = container.FindValue(keyText);
        var rest = container.Rest;
        return exact is null && rest is null ? null : Value.Join(exact, rest);
    }

    /// <summary>
    /// Returns the key as the text under which its element is stored, or null if the key is unknown. A negative index
    /// counts from the end.
    /// </summary>
    private string? TextOfKey(Value key, Value target)
    {
        if (key.Constant is long index && index < 0)
        {
            return (containers.LengthOf(target) + index)?.ToString();
        }

        return key.Text;
    }

    private Taint[] WithoutOverwritten(Taint[] taints, string key)
    {
        var inFields = Array.FindAll(taints, taint => taint.IsOnlyInField);
        return TaintSets.Union(state.Overwritten.Surviving(taints, key), inFields);
    }

    private Closure? FindIndexer(Value target, string methodName) =>
        target.SingleObject?.Class is { } type ? methods.FindFirst(type, methodName) : null;

    /// <summary>
    /// Returns the element under a key if it can be identified exactly, and null otherwise. That requires a single
    /// possible container, with no write under an unknown key that may have replaced the element.
    /// </summary>
    private Value? ReadCertainElement(Value target, string keyText)
    {
        if (target.SingleObject is not { Rest: null } container)
        {
            return null;
        }

        if (container.Find(keyText) is not { Value: { } element } cell)
        {
            return null;
        }

        return state.MayHaveChanged(cell, keyText) ? element.Widened() : element;
    }
}
