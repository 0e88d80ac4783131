using System.Buffers;
using Keel.Audit.Credentials;

namespace Keel.Audit.Masking;

/// <summary>
/// Hides every secret that the scan found, both where it was found and wherever else the same value appears. A text is
/// searched for the prefixes of all the values at once, and a whole value is compared only where its prefix occurs.
/// </summary>
internal sealed class SecretMask
{
    public const char MaskCharacter = '*';

    /// <summary>
    /// The length of the prefixes that are searched for. A shorter secret is hidden only where it was found, since its
    /// value would match ordinary words.
    /// </summary>
    private const int PrefixLength = 6;

    private readonly ILookup<string, Site> _sitesByPath;
    private readonly ILookup<string, string> _valuesByPrefix;
    private readonly SearchValues<string> _prefixes;

    public SecretMask(IEnumerable<Hit> hits)
    {
        var secrets = hits.Where(hit => hit.Secret is not null).ToList();
        _sitesByPath = secrets.ToLookup(hit => hit.Site.Path, hit => hit.Site);

        var longValues = secrets.Where(IsMaskedEverywhere).Select(hit => hit.Secret!);
        _valuesByPrefix = longValues.Distinct().ToLookup(value => value[..PrefixLength]);
        _prefixes = SearchValues.Create([.. _valuesByPrefix.Select(group => group.Key)], StringComparison.Ordinal);
    }

    /// <summary>Masks a file's text character for character, so that positions in it stay valid.</summary>
    public string Apply(string path, string text)
    {
        if (!_sitesByPath.Contains(path) && !text.AsSpan().ContainsAny(_prefixes))
        {
            return text;
        }

        var masked = text.ToCharArray();
        foreach (var site in _sitesByPath[path])
        {
            Hide(masked, site.Start, site.End);
        }

        HideRepeatedValues(text, masked);
        return new string(masked);
    }

    private static bool IsMaskedEverywhere(Hit hit)
    {
        var isWord = hit.Rule.MayBeWord && Credential.IsCommonText(hit.Secret!);
        return hit.Secret!.Length >= PrefixLength && !isWord;
    }

    /// <summary>Line breaks stay, so that the lines keep their numbers.</summary>
    private static void Hide(char[] text, int start, int end)
    {
        for (var i = start; i < Math.Min(end, text.Length); i++)
        {
            if (text[i] is not ('\n' or '\r'))
            {
                text[i] = MaskCharacter;
            }
        }
    }

    private void HideRepeatedValues(string text, char[] masked)
    {
        var start = NextPrefix(text, from: 0);
        while (start >= 0)
        {
            foreach (var value in _valuesByPrefix[text.Substring(start, PrefixLength)])
            {
                if (text.AsSpan(start).StartsWith(value))
                {
                    Hide(masked, start, start + value.Length);
                }
            }

            start = NextPrefix(text, start + 1);
        }
    }

    private int NextPrefix(string text, int from)
    {
        var distance = text.AsSpan(from).IndexOfAny(_prefixes);
        return distance < 0 ? -1 : from + distance;
    }
}
