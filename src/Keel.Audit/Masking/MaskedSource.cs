using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Embedded;
using Keel.Audit.Rules;

namespace Keel.Audit.Masking;

/// <summary>
/// The scanned files with their secrets masked. Reports and models see source text only through this.
/// </summary>
/// <param name="readText">
/// Reads a file by its path. The scan keeps no text, so files with findings are read again.
/// </param>
/// <param name="elsewhere">
/// Secrets that were found in another version of the scanned files. Their positions do not apply here, so they are
/// masked only where their values occur.
/// </param>
internal sealed class MaskedSource(
    Func<string, string> readText,
    IEnumerable<Hit> secrets,
    IEnumerable<Hit>? elsewhere = null
)
{
    /// <summary>
    /// The cache of files is emptied after this many are opened. Findings come file by file, so older files are seldom
    /// needed again, and keeping their text costs the garbage collector time.
    /// </summary>
    private const int MaxKeptFiles = 64;

    private readonly SecretMask _mask = new(secrets.Concat(WithoutSites(elsewhere ?? [])));
    private readonly EmbeddedSites _embedded = new(readText);
    private readonly ConcurrentDictionary<string, MaskedFile> _files = [];
    private readonly ConcurrentDictionary<Hit, Finding> _findings = new(ReferenceEqualityComparer.Instance);
    private int _openedCount;

    /// <summary>The file that was last read with its secrets. Findings come file by file, so one is enough.</summary>
    private MaskedFile? _unmaskedFile;

    public MaskedFile Open(string path)
    {
        if (_files.TryGetValue(path, out var file))
        {
            return file;
        }

        if (Interlocked.Increment(ref _openedCount) % MaxKeptFiles == 0)
        {
            _files.Clear();
        }

        file = new MaskedFile(path, TextOf(path));
        _files[path] = file;
        return file;
    }

    public string TextOf(string path) => _mask.Apply(path, UnmaskedTextOf(path));

    /// <summary>Masks the values of secrets in a text that is no whole file.</summary>
    public string Mask(string text) => _mask.Apply(path: "", text);

    /// <summary>The text with its secrets. It is for parsing only, since a mask can break the syntax.</summary>
    public string UnmaskedTextOf(string path) => _embedded.ReadText(path);

    /// <summary>The place of a site in a real file, also if the site is in embedded code.</summary>
    public Place PlaceOf(Site site)
    {
        var inHost = _embedded.Locate(site);
        return Open(inHost.Path).PlaceOf(inHost, isEmbedded: inHost != site);
    }

    /// <summary>Turns a hit into a finding. Identical findings still have the same fingerprint at this stage.</summary>
    public Finding Describe(Hit hit) => _findings.GetOrAdd(hit, CreateFinding);

    private static IEnumerable<Hit> WithoutSites(IEnumerable<Hit> hits) =>
        hits.Select(hit => hit with { Site = new Site(Path: "", Start: 0, End: 0) });

    /// <summary>Lowers the severity in tests and prose, where a flaw matters little, and of made-up secrets.</summary>
    private static Severity SeverityOf(Hit hit, string path)
    {
        if (!hit.Rule.IsLoweredInTests)
        {
            return hit.Severity;
        }

        if (FileKinds.IsTestOrProse(path))
        {
            return Severity.Low;
        }

        return hit.Rule.IsSecret ? SampleFiles.LowerSecret(hit.Severity, path) : hit.Severity;
    }

    /// <summary>A note may quote code, such as a part of a regular expression.</summary>
    private string MaskNote(string note) => _mask.Apply(path: "", note);

    private Finding CreateFinding(Hit hit)
    {
        var place = PlaceOf(hit.Site);
        hit = LineGuess.Apply(hit, place);
        FlowStep[] flow = [.. hit.Flow.Select(step => new FlowStep(PlaceOf(step.Site), MaskNote(step.Note)))];
        var identity = new FindingIdentity(hit.Rule.Id, place);
        var formerIdentities = FindingIdentity.Former(hit, place, flow);
        return new Finding(hit.Rule, SeverityOf(hit, place.Path), place, identity.Fingerprint, flow)
        {
            BaseSeverity = hit.Severity,
            Confidence = hit.Confidence,
            Suppression = FindSuppression([identity, .. formerIdentities]),
            OtherFingerprints = [.. formerIdentities.Select(former => former.Fingerprint)],
            UnmaskedFingerprint = FindUnmaskedFingerprint(hit, identity),
        };
    }

    /// <inheritdoc cref="Finding.UnmaskedFingerprint"/>
    private string? FindUnmaskedFingerprint(Hit hit, FindingIdentity identity)
    {
        // A finding of a secret has always had that secret masked.
        if (hit.Secret is not null || !identity.Place.FirstLine.Text.Contains(SecretMask.MaskCharacter))
        {
            return null;
        }

        var unmaskedFile = _unmaskedFile;
        if (unmaskedFile?.Path != hit.Site.Path)
        {
            unmaskedFile = new MaskedFile(hit.Site.Path, UnmaskedTextOf(hit.Site.Path));
            _unmaskedFile = unmaskedFile;
        }

        var unmasked = identity with { Place = unmaskedFile.PlaceOf(hit.Site) };
        return unmasked.Fingerprint == identity.Fingerprint ? null : unmasked.Fingerprint;
    }

    private Suppression? FindSuppression(FindingIdentity[] identities)
    {
        foreach (var (ruleId, place) in identities)
        {
            if (Open(place.Path).FindSuppression(ruleId, place.Start.Line) is { } suppression)
            {
                return suppression;
            }
        }

        return null;
    }
}
