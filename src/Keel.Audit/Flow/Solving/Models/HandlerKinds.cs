using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Says whose request the running code reads. The outermost running function is taken for the handler.
/// </summary>
internal sealed class HandlerKinds(RunState state, Library library)
{
    private readonly bool _hasSenders = library.Root[SpecialPaths.Sender].Models.Length > 0;

    /// <summary>What is known of each function so far, since the question comes up at most calls.</summary>
    private Dictionary<Function, bool>? _isSender;

    /// <summary>Whether any running function has been handed the program's own request to send.</summary>
    public bool IsInSender()
    {
        if (!_hasSenders)
        {
            return false;
        }

        for (var frame = state.Frame; frame is not null; frame = frame.Caller)
        {
            if (frame.Function is { } function && IsSender(function))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the annotations of the handler and of its class admit only some users.</summary>
    public bool IsForChosenUsers()
    {
        var frame = OutermostFrame();
        if (frame.Function is not { } handler)
        {
            return false;
        }

        var classAnnotations = frame.Root.Class?.Definition.AnnotationText;
        var annotations = $"{classAnnotations} {handler.AnnotationText} {string.Join(' ', handler.Annotations)}";
        return AnyModelHolds(SpecialPaths.Administrators, annotations);
    }

    /// <summary>A function's name and the types of its parameters, as in <c>RoundTrip(Request)</c>.</summary>
    private static string SignatureOf(Function function) =>
        $"{function.Name}({string.Join(", ", function.Parameters.Select(ParameterDescription.TypeNameOf))})";

    private bool IsSender(Function function)
    {
        _isSender ??= [];
        if (!_isSender.TryGetValue(function, out var isSender))
        {
            isSender = AnyModelHolds(SpecialPaths.Sender, SignatureOf(function));
            _isSender[function] = isSender;
        }

        return isSender;
    }

    private Frame OutermostFrame()
    {
        var outermost = state.Frame;
        while (outermost.Caller is { Function: not null } caller)
        {
            outermost = caller;
        }

        return outermost;
    }

    private bool AnyModelHolds(string specialPath, string text) =>
        Array.Exists(library.Root[specialPath].Models, model =>
            Array.TrueForAll(model.When, condition => condition.Matches(text))
        );
}
