using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Notices that input names what is called, and checks that against the models of <see cref="SpecialPaths.Method"/>
/// and <see cref="SpecialPaths.CalledEntry"/>. The name is their first operand, and what it is looked up in is their
/// receiver. The check is made at the look-up, because the value that is found no longer holds the input.
/// </summary>
internal sealed class ChosenMethods(RunState state, Dialect dialect, Library library, ModelMatcher matcher, Sinks sinks)
{
    private Dictionary<object, CalledValues>? _calledValuesByCode;

    /// <summary>Checks <c>target[key]</c>, which is also how a method with a computed name is lowered.</summary>
    public void CheckElement(Value target, Value key, Extent at)
    {
        // Input that was parsed as data holds no functions of the program.
        if (!IsName(key) || target.IsTainted || CalledHere().CallOf(at) is not { } call)
        {
            return;
        }

        // All that a table inherits is harmless to call, so it is enough to test that a function was found.
        if (target.SingleObject is { IsContainer: true } && CalledHere().IsTested(at))
        {
            return;
        }

        // Creating an instance of a class from a table of classes calls none of the methods that the table inherits.
        if (call.IsNew && dialect.KeysAreMembers)
        {
            return;
        }

        // In "$object->$name()", the method has no position apart from the call's.
        var isMethod = dialect.KeysAreMembers || call.At == at;
        Check(isMethod ? SpecialPaths.Method : SpecialPaths.CalledEntry, target, key, at);
    }

    /// <summary>Checks a library function that looks up a member by its name, such as <c>getattr</c>.</summary>
    public void CheckLookup(ModelMatch match)
    {
        if (match.Models.Find(model => model.Does == Operation.GetMember) is not { } lookup)
        {
            return;
        }

        var operands = new Operands(lookup, match.Call, match.Paths[0].Name);
        if (IsName(operands.Next) && CalledHere().CallOf(match.Call.At) is not null)
        {
            Check(SpecialPaths.Method, operands.Subject, operands.Next, match.Call.At);
        }
    }

    /// <summary>Checks the call of a value, in a language where a string may stand for a function or a class.</summary>
    public void CheckCallee(Value callee, Extent at)
    {
        var mayBeName = dialect.StringsNameFunctions && !callee.MayBe<Closure>() && !callee.MayBe<HeapObject>();
        if (mayBeName && IsName(callee) && CalledHere().IsIndirect(at))
        {
            Check(SpecialPaths.Method, Value.Unknown, callee, at);
        }
    }

    /// <summary>Whether the value may be input itself, and not only some part of an object that held input.</summary>
    private static bool IsName(Value value) => Array.Exists(value.Taints, taint => !taint.IsOnlyInField);

    private void Check(string path, Value target, Value name, Extent at)
    {
        var call = new CallSite(at, [new Argument(name)]) { Receiver = new Argument(target) };
        sinks.Check(matcher.Match([library.Root[path]], call));
    }

    private CalledValues CalledHere()
    {
        var frame = state.Frame;
        var code = (object?)frame.Function ?? frame.Unit;
        _calledValuesByCode ??= [];
        if (!_calledValuesByCode.TryGetValue(code, out var called))
        {
            called = new CalledValues(frame.Function?.Body ?? frame.Unit.Body);
            _calledValuesByCode[code] = called;
        }

        return called;
    }
}
