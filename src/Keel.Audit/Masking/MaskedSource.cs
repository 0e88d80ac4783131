using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit.Masking;

/// <summary>The scanned files with their secrets masked. Reports and models see source text only through this.</summary>
/// <param name="textOf">Given a path. The scan keeps no text, so the files that findings touch are read again.</param>
/// <param name="elsewhere">Secrets of another state of the tree, which are masked by their value alone.</param>
internal sealed class MaskedSource(
    Func<string, string> textOf,
    IEnumerable<Hit> secrets,
    IEnumerable<Hit>? elsewhere = null
)
{
    // Findings come file by file, and text that is kept costs the collector time.
    private const int MaxKept = 64;

    private readonly SecretMask _mask = new(
        secrets.Concat((elsewhere ?? []).Select(hit => hit with { Site = new Site("", 0, 0) }))
    );
    private readonly ConcurrentDictionary<string, Quotes> _files = [];
    private readonly ConcurrentDictionary<Hit, Finding> _described = new(ReferenceEqualityComparer.Instance);
    private int _opened;

    public Quotes this[string path]
    {
        get
        {
            if (!_files.TryGetValue(path, out var quotes))
            {
                if (Interlocked.Increment(ref _opened) % MaxKept == 0)
                {
                    _files.Clear();
                }

                _files[path] = quotes = new Quotes(path, TextOf(path));
            }

            return quotes;
        }
    }

    public string TextOf(string path) => _mask.Apply(path, textOf(path));

    /// <summary>For parsing only, since a mask can break the syntax.</summary>
    public string Unmasked(string path) => textOf(path);

    /// <summary>A finding whose fingerprint is not yet numbered.</summary>
    public Finding Describe(Hit hit) => _described.GetOrAdd(hit, Quote);

    private Finding Quote(Hit hit)
    {
        var (rule, quotes) = (hit.Rule, this[hit.Site.Path]);
        var place = quotes.At(hit.Site);
        var severity =
            FileKinds.IsTestOrProse(place.Path) && rule is not { IsSecret: true, Precision: "high" }
                ? Severity.Low
                : hit.Severity;
        return new Finding(
            rule,
            severity,
            place,
            ContentHash.Of($"{rule.Id}\n{place.Path}\n{place.Essence}")[..16],
            [.. hit.Flow.Select(step => new FlowStep(this[step.Site.Path].At(step.Site), step.Note))]
        )
        {
            Strength = hit.Severity,
            Suppression = quotes.Excuse(rule.Id, place.Start.Line) is { } reason
                ? new Suppression(SuppressionKind.Comment, reason)
                : null,
        };
    }
}
