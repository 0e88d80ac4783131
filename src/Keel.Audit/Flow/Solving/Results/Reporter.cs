using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// Decides what becomes of input that gets to a sink in one run. A run for a parameter summary records only the flows
/// of its placeholders, and records them in that summary. Any other run reports findings.
/// </summary>
/// <param name="owner">The file that the run analyses.</param>
/// <param name="parameterSummary">The parameter summary that the run works out, if that is its purpose.</param>
internal sealed class Reporter(
    RunState state,
    Unit owner,
    FindingSet findings,
    StoredValues stored,
    Summary? parameterSummary
)
{
    public void ReachSink(LibraryModel model, Site site, string label, Taint[] taints)
    {
        // A call that a front end generated has no position in the source, so it cannot be reported.
        if (site.End <= 0)
        {
            return;
        }

        foreach (var taint in taints)
        {
            if (taint.Origin == InputKind.Sensitive)
            {
                ReportExposure(new SinkFlow(model, site, label, taint));
                continue;
            }

            var mayBeSensitive = taint is { Origin: InputKind.Parameter, IsTransformed: false };
            if (taint.IsSafeForAny(model.SinkKind) || (model.IsOutlet && !mayBeSensitive))
            {
                continue;
            }

            var flow = new SinkFlow(model, site, label, taint);
            if (IsDoubtfulInPage(flow))
            {
                continue;
            }

            if (taint.Origin == InputKind.Parameter)
            {
                parameterSummary?.AddSinkFlow(flow);
            }
            else if (parameterSummary is null && Evidence.IsEnough(taint, model.Sink!))
            {
                findings.AddFlow(owner, flow);
            }
        }
    }

    /// <summary>
    /// A page is mostly handed records that input has only selected, and it runs a great deal of code on them. So a
    /// flow that would have a caveat elsewhere is no finding here. In the helpers that a page calls, only markup
    /// counts. It counts only where the call is followed, since a summary takes any unknown helper to pass input on.
    /// </summary>
    private bool IsDoubtfulInPage(SinkFlow flow)
    {
        var path = flow.Site.Path;
        var isInTemplate = path == state.RunningTemplate?.Unit.Path || TemplateFiles.MayBeTemplate(path);
        if (!isInTemplate && state.RunningTemplate is null)
        {
            return false;
        }

        var isMarkupOfFollowedHelper = flow.Model.SinkKind == SinkKinds.Xss && path == state.Frame.Unit.Path;
        var concernsPage = isInTemplate || (isMarkupOfFollowedHelper && !flow.HasPassedGuess);
        return !concernsPage || flow.Taint.IsAssumed || Caveat.CrossesManyFunctions(flow.Taint);
    }

    /// <summary>Takes note of input that is written to a field of a database.</summary>
    public void ReachField(StoredField field, Taint[] taints)
    {
        foreach (var taint in taints)
        {
            if (taint.Origin == InputKind.Parameter)
            {
                parameterSummary?.AddFieldFlow(field, taint);
            }
            else if (parameterSummary is null)
            {
                stored.Write(owner, field, taint);
            }
        }
    }

    /// <summary>Takes back a finding that later code has shown to be harmless.</summary>
    public void Withdraw(Rule rule, Site site)
    {
        if (parameterSummary is null)
        {
            findings.Remove(owner, rule, site);
        }
    }

    /// <summary>Reports a rule that does not depend on input.</summary>
    public void Report(Rule rule, Site site)
    {
        if (parameterSummary is null)
        {
            findings.AddWithoutFlow(owner, rule, site);
        }
    }

    /// <summary>Reports a finding that does not depend on input, and has its own notes and severity.</summary>
    public void Report(Hit hit)
    {
        if (parameterSummary is null)
        {
            findings.AddDescribed(owner, hit);
        }
    }

    /// <summary>
    /// Reports such a finding, unless the same file's analysis calls <see cref="RecordJudged"/> for its site.
    /// </summary>
    public void ReportUnlessJudged(Hit hit)
    {
        if (parameterSummary is null)
        {
            findings.AddTentative(owner, hit);
        }
    }

    /// <summary>Records that the code at a site has been judged by how it is used.</summary>
    public void RecordJudged(Site site)
    {
        if (parameterSummary is null)
        {
            findings.AddJudged(owner, site);
        }
    }

    /// <summary>Records whether a call to a sink was given only constants.</summary>
    public void RecordSinkCall(Rule sink, Site site, bool isFixed)
    {
        // Each file's functions are run with unknown arguments, so callers in other files have nothing to add.
        if (site.Path == owner.Path)
        {
            findings.AddSinkCall(sink, site, isFixed);
        }
    }

    private void ReportExposure(SinkFlow flow)
    {
        if (parameterSummary is null && Exposures.FindHit(flow) is { } hit)
        {
            findings.AddDescribed(owner, hit);
        }
    }
}
