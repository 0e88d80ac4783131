using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking;

/// <summary>What a search for an attack came to.</summary>
/// <param name="Weakness">Null if it found none.</param>
/// <param name="WasCutShort">Whether it ran out of budget, and so may have missed one.</param>
internal readonly record struct SearchResult(Weakness? Weakness, bool WasCutShort);

/// <summary>Analyses the patterns of one language, and remembers each answer. It is for one thread.</summary>
internal sealed class PatternCatalog(RegexEngine engine)
{
    private readonly Dictionary<Question, SearchResult> _results = [];

    public RegexEngine Engine => engine;

    /// <summary>Looks only for exponential time, which is ruled out for most patterns without parsing them.</summary>
    public SearchResult FindExponential(string text, RegexFlags flags, MatchMode mode) =>
        MayRepeatGroup(text) ? Answer(new Question(text, flags, mode, IsOnlyExponential: true)) : default;

    public SearchResult FindWorst(string text, RegexFlags flags, MatchMode mode) =>
        Answer(new Question(text, flags, mode, IsOnlyExponential: false));

    private static bool MayRepeatGroup(ReadOnlySpan<char> text)
    {
        for (var end = text.IndexOf(')'); end >= 0; end = text.IndexOf(')'))
        {
            text = text[(end + 1)..].TrimStart();
            if (text is ['*' or '+' or '{', ..])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Flags can narrow or widen the search that a function makes.</summary>
    private static MatchMode ModeWithFlags(MatchMode mode, RegexFlags flags)
    {
        if (mode == MatchMode.Whole)
        {
            return mode;
        }

        if (flags.HasFlag(RegexFlags.Anchored))
        {
            return MatchMode.Start;
        }

        return flags.HasFlag(RegexFlags.Global) ? MatchMode.All : mode;
    }

    private SearchResult Answer(Question question)
    {
        if (!_results.TryGetValue(question, out var result))
        {
            result = Search(question);
            _results[question] = result;
        }

        return result;
    }

    private SearchResult Search(Question question)
    {
        var isLimited = question.Flags.HasFlag(RegexFlags.Limited);
        if (isLimited || RegexParser.Parse(question.Text, engine.Syntax, question.Flags) is not { } regex)
        {
            return default;
        }

        var search = new AttackSearch(regex, engine, ModeWithFlags(question.Mode, regex.Flags));
        var weakness = question.IsOnlyExponential ? search.FindExponential() : search.FindWorst();
        return new SearchResult(weakness, WasCutShort: weakness is null && search.WasCutShort);
    }

    private sealed record Question(string Text, RegexFlags Flags, MatchMode Mode, bool IsOnlyExponential);
}
