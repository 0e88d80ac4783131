using Keel.Audit.Flow.Code;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// All that the solver has found in one language. A finding is owned by the file whose analysis found it, wherever its
/// sink is, so that the cache can keep it with that file. Each owner has one finding for a rule at a site.
/// </summary>
internal sealed class FindingSet
{
    /// <summary>The best flow of each finding. It is null for a rule that needs no input.</summary>
    private readonly Dictionary<(Unit Owner, Rule Rule, Site Site), SinkFlow?> _findings = [];

    private readonly Dictionary<(Unit Owner, Rule Rule, Site Site), Hit> _describedHits = [];

    /// <summary>The findings that stand until their site is judged by its use. After that, the entry is null.</summary>
    private readonly Dictionary<(Unit Owner, Site Site), Hit?> _tentativeHits = [];

    private readonly Dictionary<(int Cwe, Site Site), bool> _isAlwaysFixed = [];

    /// <summary>Keeps a flow if it is the first to its sink, or better than the one that is known.</summary>
    public void AddFlow(Unit owner, SinkFlow flow)
    {
        var key = (owner, flow.Model.Sink!, flow.Site);
        if (_findings.GetValueOrDefault(key) is not { } known || IsBetter(flow, known))
        {
            _findings[key] = flow;
        }
    }

    public void Remove(Unit owner, Rule rule, Site site) => _findings.Remove((owner, rule, site));

    /// <summary>Adds a finding that does not depend on input, such as the use of a weak cipher.</summary>
    public void AddWithoutFlow(Unit owner, Rule rule, Site site) => _findings.TryAdd((owner, rule, site), value: null);

    /// <summary>Adds a finding that does not depend on input, and has its own notes and severity.</summary>
    public void AddDescribed(Unit owner, Hit hit) => _describedHits.TryAdd((owner, hit.Rule, hit.Site), hit);

    public void AddTentative(Unit owner, Hit hit) => _tentativeHits.TryAdd((owner, hit.Site), hit);

    public void AddJudged(Unit owner, Site site) => _tentativeHits[(owner, site)] = null;

    /// <summary>
    /// Records one evaluation of a call to a sink. The call is harmless if its arguments were made only of constants
    /// every time.
    /// </summary>
    public void AddSinkCall(Rule sink, Site site, bool isFixed)
    {
        var call = (sink.Cwe, site);
        _isAlwaysFixed[call] = isFixed && _isAlwaysFixed.GetValueOrDefault(call, defaultValue: true);
    }

    public ILookup<Unit, Hit> HitsByOwner()
    {
        var created = _findings.Select(entry =>
            (entry.Key.Owner, Hit: CreateHit(entry.Key.Rule, entry.Key.Site, entry.Value))
        );
        var described = _describedHits.Select(entry => (entry.Key.Owner, Hit: entry.Value));
        var tentative = _tentativeHits
            .Where(entry => entry.Value is not null)
            .Select(entry => (entry.Key.Owner, Hit: entry.Value!));
        return created.Concat(described).Concat(tentative).ToLookup(entry => entry.Owner, entry => entry.Hit);
    }

    /// <summary>The calls of sinks that only ever get constants, which a text rule need not report.</summary>
    public ILookup<string, (int Cwe, Site Site)> HarmlessCallsByPath() =>
        _isAlwaysFixed.Where(entry => entry.Value).ToLookup(entry => entry.Key.Site.Path, entry => entry.Key);

    /// <summary>
    /// The more severe flow wins, then the more dangerous origin, then a flow that rests on no assumption or guess, and
    /// then the shorter trace.
    /// </summary>
    private static bool IsBetter(SinkFlow candidate, SinkFlow known)
    {
        var candidateSeverity = Evidence.SeverityOf(candidate.Model.Sink!, candidate);
        var knownSeverity = Evidence.SeverityOf(known.Model.Sink!, known);
        if (candidateSeverity != knownSeverity)
        {
            return candidateSeverity > knownSeverity;
        }

        if (candidate.Taint.Origin != known.Taint.Origin)
        {
            return candidate.Taint.Origin > known.Taint.Origin;
        }

        if (candidate.Taint.IsAssumed != known.Taint.IsAssumed)
        {
            return known.Taint.IsAssumed;
        }

        if (candidate.HasPassedGuess != known.HasPassedGuess)
        {
            return known.HasPassedGuess;
        }

        return candidate.Taint.Trace.Length < known.Taint.Trace.Length;
    }

    private static Hit CreateHit(Rule rule, Site site, SinkFlow? bestFlow)
    {
        if (bestFlow is not { } flow)
        {
            return new Hit(rule, site);
        }

        List<(Site Site, string Note)> notes = [];
        flow.Taint.Trace.AppendNotes(notes, flow.Model.SinkKind);
        if (Evidence.IsLoweredAsPrivileged(rule, flow.Taint.Origin) && notes.Count > 0)
        {
            var reason = "only administrators or other chosen users seem to be let in";
            notes[0] = (notes[0].Site, $"{notes[0].Note}, ranked lower because {reason}");
        }

        var remark = Evidence.CaveatFor(rule, flow) is { } caveat ? $", ranked lower because {caveat.Reason}" : "";
        notes.Add((site, $"reaches {flow.Label}{remark}"));
        return new Hit(rule, site)
        {
            Flow = [.. notes],
            Severity = Evidence.SeverityOf(rule, flow),
            Confidence = Evidence.ConfidenceOf(flow.Taint.Origin),
        };
    }

    /// <summary>Adds the findings of a later pass over some of the files.</summary>
    public void AddFindingsOf(FindingSet later)
    {
        foreach (var (key, flow) in later._findings)
        {
            if (flow is { } found)
            {
                AddFlow(key.Owner, found);
            }
        }
    }
}
