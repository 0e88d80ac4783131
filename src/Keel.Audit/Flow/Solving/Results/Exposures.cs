using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>Decides whether sensitive data at a sink is a finding, and of which rule.</summary>
internal static class Exposures
{
    /// <summary>Null if the data is hidden, or if no rule minds this kind of data at this kind of sink.</summary>
    public static Hit? FindHit(SinkFlow flow)
    {
        var taint = flow.Taint;
        if (taint.IsSafeForAny(SinkKinds.Exposure) || taint.Part.IsDecoded())
        {
            return null;
        }

        if (Array.Find(flow.Model.ExposureRules, rule => Minds(rule.Exposure!, taint)) is not { } broken)
        {
            return null;
        }

        List<(Site Site, string Note)> notes = [];
        taint.Trace.AppendNotes(notes, SinkKinds.Exposure);

        // If the sink is the call of a logging helper, the steps inside that helper are of no interest.
        var intoHelper = notes.IndexOf((flow.Site, $"{TraceStep.PassedTo} {flow.Label}"));
        if (intoHelper > 0)
        {
            notes.RemoveRange(intoHelper, notes.Count - intoHelper);
        }

        notes.Add((flow.Site, $"reaches {flow.Label}"));

        var mayBeHidden = (taint.Trace.GuessedKinds & SinkKinds.Exposure) != 0;
        var isLowered = mayBeHidden && broken.Severity > Severity.Low;
        return new Hit(broken, flow.Site)
        {
            Flow = [.. notes],
            Severity = isLowered ? broken.Severity - 1 : broken.Severity,
        };
    }

    private static bool Minds(Exposure exposure, Taint taint) =>
        exposure.Data.HasFlag(taint.Part.Root.Data) && (exposure.CountsFields || !taint.IsOnlyInField);
}
