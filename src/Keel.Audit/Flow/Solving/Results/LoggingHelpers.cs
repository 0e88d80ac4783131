using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// Most programs log through functions of their own, such as <c>log.Warn</c>. The flaw is in the call that hands such a
/// helper a secret, so that call stands in for the outlets inside the helper.
/// </summary>
internal sealed class LoggingHelpers(RunState state, SensitiveNames names)
{
    public bool Includes(Function? function) => function is not null && names.MeaningOf(function.Name).IsLoggingHelper;

    /// <summary>The outermost call of a helper that the run is inside, or null if there is none.</summary>
    public (Site Site, string Name)? FindOutermostCall()
    {
        (Site Site, string Name)? outermost = null;
        for (var frame = state.Frame; frame.Caller is { } caller; frame = caller)
        {
            var at = caller.NearestExtent;
            if (at.End > 0 && Includes(frame.Function))
            {
                outermost = (new Site(caller.Unit.Path, at.Start, at.End), frame.Function!.Name);
            }
        }

        return outermost;
    }
}
