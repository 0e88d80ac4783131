using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Starts the flows of sensitive data that no library function marks: those of fields, entries, parameters and
/// variables that are named like a secret, and those of caught exceptions.
/// </summary>
/// <remarks>
/// A variable is judged by its name when it gets its value, and not when it is read. So after
/// <c>password = hash(password)</c>, it holds only what the flow through <c>hash</c> has left in it.
/// </remarks>
internal sealed class SensitiveSources(RunState state, SensitiveNames names, Sources sources)
{
    /// <summary>Enough for a chain of several calls with their arguments.</summary>
    private const int MaxSearchedNodes = 60;

    /// <summary>Marks the value of a member, or of an entry under a constant key.</summary>
    public Value MarkField(Value value, string name, Extent at)
    {
        var meaning = names.MeaningOf(name);
        if (!meaning.IsSensitive || !MayBeSecret(value))
        {
            return value;
        }

        var source = SourceForInput(value, meaning) ?? meaning.AsField;
        return source is null ? value : Mark(value, source, name, at);
    }

    /// <summary>Marks the result of a getter, such as <c>getPassword()</c> or <c>get("password")</c>.</summary>
    public Value MarkResult(Value result, Call call)
    {
        var function = NameSearch.NameOf(call.Callee);
        if (function is null || call.IsNew)
        {
            return result;
        }

        if (call.Arguments is [])
        {
            return MarkField(result, function, call.At);
        }

        if (KeyIn(call.Arguments[0]) is { } key && names.MeaningOf(function).IsKeyedGetter)
        {
            return MarkField(result, key, call.At);
        }

        return result;
    }

    /// <summary>Marks a parameter of a function whose caller is not known.</summary>
    public Value MarkParameter(Value value, Parameter parameter, Function function)
    {
        var meaning = names.MeaningOf(parameter.Name);
        if (!meaning.IsSensitive || !MayBeSecret(value))
        {
            return value;
        }

        // A constructor's parameters end up in every instance. The fields are marked where they are read.
        if (function.Name == Function.Constructor)
        {
            return value;
        }

        var source = SourceForInput(value, meaning) ?? meaning.AsVariable;
        return source is null ? value : Mark(value, source, parameter.Name, parameter.At, isParameter: true);
    }

    /// <summary>Marks what is assigned to a variable, unless it is made from other sensitive data.</summary>
    public Value MarkAssigned(Value value, string name, Assign assignment)
    {
        if (names.MeaningOf(name).AsVariable is not { } source || !MayBeSecret(value))
        {
            return value;
        }

        var isJudgedByFlow = Array.Exists(value.Taints, IsSensitive) || MentionsSensitiveName(assignment.Value);
        return isJudgedByFlow ? value : Mark(value, source, name, assignment.At);
    }

    public Value MarkCaught(Value exception, Caught caught)
    {
        if (names.SourceOfCaught(caught.Types) is not { } source)
        {
            return exception;
        }

        var label = caught.Types.Length == 0 ? "a handler for any exception" : $"a handler for {caught.Types}";
        return sources.AddInput(exception, source, label, key: $"{label}@{caught.At.Start}", caught.At);
    }

    /// <summary>The text of a literal key, or the name of a constant in capitals that stands for one.</summary>
    private static string? KeyIn(Item argument)
    {
        if (argument.Value is Literal { Value: string text })
        {
            return text;
        }

        var name = NameSearch.NameOf(argument.Value);
        return name is null || name.AsSpan().ContainsAnyInRange('a', 'z') ? null : name;
    }

    private static bool IsSensitive(Taint taint) => taint.Origin == InputKind.Sensitive;

    private static bool IsTypedPassword(Taint taint) => taint.Part.Root.Data == SensitiveKind.TypedPassword;

    /// <summary>
    /// A constant, a function or an object of the program only has a secret's name. A constant that is a secret is
    /// reported where it is written.
    /// </summary>
    private static bool MayBeSecret(Value value)
    {
        if (value.Constant is not null || value.HasBranchFacts)
        {
            return false;
        }

        return Array.TrueForAll(value.Referents, MayBeText);
    }

    private static bool MayBeText(Referent referent) =>
        referent switch
        {
            ApiPath path => !path.IsNumber,
            HeapObject item => item is { ClassForMembers: null, IsContainer: false },
            Closure or ModuleObject or PatternObject => false,
            _ => true,
        };

    private LibraryModel? SourceForInput(Value value, NameMeaning meaning) =>
        Array.Exists(value.Taints, IsPartOfRequest) ? meaning.AsInput : null;

    /// <summary>
    /// Input that a lookup may have replaced on the way, as in <c>find(name).password</c>, is more likely a record.
    /// </summary>
    private bool IsPartOfRequest(Taint taint)
    {
        var isSent = taint.Origin is InputKind.Open or InputKind.Privileged or InputKind.Remote;
        if (!isSent || taint.Part.Root.IsStored || taint.IsAssumed || taint.Trace.GuessedKinds != 0)
        {
            return false;
        }

        for (var whole = taint.Part.Whole; whole is not null; whole = whole.Whole)
        {
            if (names.MayBeLookup(whole.Name))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The name at hand says more than any earlier one, and gives a shorter trace. But a password that is known to come
    /// from a request stays one, whatever it is called later.
    /// </summary>
    private Value Mark(Value value, LibraryModel source, string name, Extent at, bool isParameter = false)
    {
        // A trace cannot start at code that has no position. Its caller is judged by its own name.
        if (at.End == 0 || Array.Exists(value.Taints, IsTypedPassword))
        {
            return value;
        }

        var isSerialized = source.Data == SensitiveKind.StoredPassword && IsInSerializer();
        var kind = isSerialized ? SensitiveKind.SerializedPassword : source.Data;
        var start = new TraceStep(state.SiteOf(at), $"{kind.Describe()}, judged by the name", name);
        var withoutEarlierMarks = value.WithTaints(Array.FindAll(value.Taints, taint => !IsSensitive(taint)));
        return sources.AddSensitiveData(withoutEarlierMarks, kind, start, isParameter);
    }

    private bool IsInSerializer() =>
        state.Frame.Function is { } function && names.MeaningOf(function.Name).AsSerializer is not null;

    private bool MentionsSensitiveName(Node expression) =>
        NameSearch.Find(expression, MaxSearchedNodes, name => names.MeaningOf(name).IsSensitive) == SearchOutcome.Found;
}
