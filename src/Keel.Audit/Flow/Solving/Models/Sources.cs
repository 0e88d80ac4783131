using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Makes the taint at the start of each flow. Within a run, reading the same source twice gives the same
/// <see cref="InputPart"/>, so that a check on the first read also covers the second.
/// </summary>
internal sealed class Sources(RunState state, TaintTracker tracker, HandlerKinds handlerKinds, SensitiveNames names)
{
    /// <summary>Sensitive data is no input, so it can attack no sink.</summary>
    private const ulong AllKindsButOutlets = ~(SinkKinds.Markers | SinkKinds.Exposure);

    private Dictionary<string, InputPart>? _partsByKey;

    /// <summary>
    /// A key that identifies the result of a call, such as <c>getParameter(id)</c>. Two calls of a function get the
    /// same key if each of their arguments is the same constant in both, or holds input in both.
    /// </summary>
    public static string KeyOf(string functionName, CallSite call)
    {
        if (StreamReaders.Includes(functionName))
        {
            return $"{functionName}@{call.At.Start}";
        }

        var arguments = call.Arguments.Select(argument => KeyOfArgument(argument.Value, call.At));
        return $"{functionName}({string.Join(',', arguments)})";
    }

    /// <summary>Adds the input of a modelled source to a value.</summary>
    /// <param name="source">A model that has a source.</param>
    /// <param name="label">What the trace calls the source.</param>
    /// <param name="key">Equal for two reads that give the same input.</param>
    public Value AddInput(Value value, LibraryModel source, string label, string key, Extent at)
    {
        if (source.Source == InputKind.Sensitive)
        {
            var firstStep = new TraceStep(state.SiteOf(at), $"{source.Data.Describe()} from", label);
            return AddSensitiveData(value, source.Data, firstStep);
        }

        var verb = source.Source switch
        {
            InputKind.Remote => "remote input from",
            InputKind.Open => "open input from",
            _ => "local input from",
        };
        var start = new TraceStep(state.SiteOf(at), verb, label);
        var taint = new Taint(GetOrCreatePart(key, source), source.HarmlessFor, start);
        return tracker.Introduce(value, [taint]);
    }

    public Value AddSensitiveData(Value value, SensitiveKind kind, TraceStep start, bool isParameter = false)
    {
        var part = new InputPart(InputKind.Sensitive)
        {
            Data = kind,
            IsNamedParameter = isParameter,
            Names = names,
            HarmlessKinds = AllKindsButOutlets,
        };
        return tracker.Introduce(value, [new Taint(part, AllKindsButOutlets, start)]);
    }

    /// <summary>
    /// An argument's part of the key. An unknown argument may differ from call to call, so the call's position in the
    /// source is used for it.
    /// </summary>
    private static string KeyOfArgument(Value argument, Extent callAt) =>
        argument.Text ?? (argument.IsTainted ? "" : $"@{callAt.Start}");

    private InputPart GetOrCreatePart(string key, LibraryModel source)
    {
        _partsByKey ??= [];
        if (!_partsByKey.TryGetValue(key, out var part))
        {
            part = new InputPart(OriginOf(source)) { HarmlessKinds = source.HarmlessFor, SourceKey = key };
            _partsByKey[key] = part;
        }

        return part;
    }

    private InputKind OriginOf(LibraryModel source)
    {
        var origin = source.Source!.Value;
        if (origin != InputKind.Remote)
        {
            return origin;
        }

        if (handlerKinds.IsInSender())
        {
            return InputKind.Local;
        }

        return handlerKinds.IsForChosenUsers() ? InputKind.Privileged : origin;
    }
}
