using System.Buffers;

namespace Keel.Audit.Masking;

/// <summary>Hides every secret that the scan found, both where it was found and wherever else the same value appears.</summary>
internal sealed class SecretMask
{
    public const char Mark = '*';

    // A shorter value would match ordinary words all over the code.
    private const int MinRepeatedLength = 6;

    private readonly ILookup<string, Site> _sites;
    private readonly ILookup<string, string> _valuesByStart;
    private readonly SearchValues<string> _starts;

    public SecretMask(IEnumerable<Hit> hits)
    {
        var secrets = hits.Where(hit => hit.Secret is not null).ToList();
        _sites = secrets.ToLookup(hit => hit.Site.Path, hit => hit.Site);
        _valuesByStart = secrets
            .Select(hit => hit.Secret!)
            .Where(value => value.Length >= MinRepeatedLength)
            .Distinct()
            .ToLookup(value => value[..MinRepeatedLength]);
        _starts = SearchValues.Create([.. _valuesByStart.Select(group => group.Key)], StringComparison.Ordinal);
    }

    /// <summary>Character for character, so that positions stay valid.</summary>
    public string Apply(string path, string text)
    {
        if (!_sites.Contains(path) && !text.AsSpan().ContainsAny(_starts))
        {
            return text;
        }

        var masked = text.ToCharArray();
        foreach (var site in _sites[path])
        {
            Hide(masked, site.Start, site.End);
        }

        for (var at = 0; text.AsSpan(at).IndexOfAny(_starts) is >= 0 and var next; at++)
        {
            at += next;
            foreach (
                var value in _valuesByStart[text.Substring(at, MinRepeatedLength)]
                    .Where(value => text.AsSpan(at).StartsWith(value))
            )
            {
                Hide(masked, at, at + value.Length);
            }
        }

        return new string(masked);
    }

    private static void Hide(char[] text, int start, int end)
    {
        for (var i = start; i < Math.Min(end, text.Length); i++)
        {
            text[i] = text[i] is '\n' or '\r' ? text[i] : Mark;
        }
    }
}
