using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Picks the models that apply to a call: those of its paths whose conditions hold and that can have an effect.
/// </summary>
internal sealed class ModelMatcher(TaintTracker tracker, Surroundings surroundings)
{
    private static readonly OperandPosition[] FirstArgument = [new(0)];

    /// <summary>
    /// Whether any of the paths has a model. If none has, the caller need not build a call site to match.
    /// </summary>
    public static bool HaveModels(ApiPath[] paths) => Array.Exists(paths, path => path.Models.Length > 0);

    /// <summary>
    /// The operands that a sink checks or that <see cref="Operation.Fill"/> writes to. The default is the first
    /// argument.
    /// </summary>
    public static Argument[] TargetOperands(LibraryModel model, CallSite call) =>
        call.Pick(model.Operands ?? FirstArgument);

    /// <summary>The path of a member on each of these paths.</summary>
    public static ApiPath[] MembersOf(ApiPath[] paths, string name)
    {
        ApiPath[] members = paths.Length == 0 ? [] : new ApiPath[paths.Length];
        for (var index = 0; index < paths.Length; index++)
        {
            members[index] = paths[index][name];
        }

        return members;
    }

    public ModelMatch Match(ApiPath[] paths, CallSite call)
    {
        List<LibraryModel> models = [];
        foreach (var path in paths)
        {
            foreach (var model in path.Models)
            {
                if (!tracker.HasMetOpenSink && MayTakeOpenInput(model, call))
                {
                    tracker.NoticeOpenSink();
                }

                if (!models.Contains(model) && CanHaveEffect(model, call) && Conditions.Hold(model, call, surroundings))
                {
                    models.Add(model);
                }
            }
        }

        return new ModelMatch(paths, models, call);
    }

    /// <summary>Whether this call could give a finding if the running function's parameters held open input.</summary>
    private static bool MayTakeOpenInput(LibraryModel model, CallSite call)
    {
        if (model.IsOutlet || model.Sink is null or { OpenInput: OpenInputPolicy.Never })
        {
            return false;
        }

        return Array.Exists(TargetOperands(model, call), operand => !operand.Value.IsFixed);
    }

    private static bool MayHoldInput(Argument operand) =>
        operand.Value.IsTainted || Array.Exists(operand.Value.Referents, referent => referent is not ApiPath);

    /// <summary>
    /// Whether a model could affect this call. Testing its conditions costs time, so a model that acts only on input is
    /// skipped while there is no input.
    /// </summary>
    private bool CanHaveEffect(LibraryModel model, CallSite call)
    {
        if (!tracker.HasMetInput && model.NeedsInput)
        {
            return false;
        }

        // What a model says of the result holds whether or not input reaches its sink.
        var isOnlySink = model is { Sink: not null, Sanitizes: 0, NeedsInput: true };
        return !isOnlySink || Array.Exists(TargetOperands(model, call), MayHoldInput);
    }
}
