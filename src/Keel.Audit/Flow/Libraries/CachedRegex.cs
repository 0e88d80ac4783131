using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// A regular expression from a model's condition, with a cache of its match results. Caching helps because the same few
/// texts are tested repeatedly, and because Native AOT can only interpret a regex that is loaded at run time.
/// </summary>
internal sealed class CachedRegex(Lazy<Regex> regex)
{
    /// <summary>
    /// Limits the memory used by a condition that tests many different texts. A full cache is cleared.
    /// </summary>
    private const int MaxCachedResults = 256;

    private readonly Dictionary<string, bool> _resultsByText = [];

    // The user's own models are shared by the solvers of all languages, which run at the same time.
    private readonly Lock _lock = new();

    public bool IsMatch(string text)
    {
        lock (_lock)
        {
            if (_resultsByText.TryGetValue(text, out var known))
            {
                return known;
            }

            if (_resultsByText.Count == MaxCachedResults)
            {
                _resultsByText.Clear();
            }

            var answer = regex.Value.IsMatch(text);
            _resultsByText[text] = answer;
            return answer;
        }
    }
}
