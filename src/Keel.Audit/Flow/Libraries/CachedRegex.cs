using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// A regular expression of a condition that remembers its answers. The same few texts come again and again, and under
/// Native AOT an expression from a file is only interpreted.
/// </summary>
internal sealed class CachedRegex(Lazy<Regex> regex)
{
    /// <summary>Bounds the memory of a condition that sees many different texts. A full cache starts afresh.</summary>
    private const int MaxAnswers = 256;

    private readonly Dictionary<string, bool> _answers = [];

    // The user's own models are shared by the solvers of all languages, which run at the same time.
    private readonly Lock _lock = new();

    public bool IsMatch(string text)
    {
        lock (_lock)
        {
            if (_answers.TryGetValue(text, out var known))
            {
                return known;
            }

            if (_answers.Count == MaxAnswers)
            {
                _answers.Clear();
            }

            var answer = regex.Value.IsMatch(text);
            _answers[text] = answer;
            return answer;
        }
    }
}
