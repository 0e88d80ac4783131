using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// The conditions that a pattern rule puts on the code in and around a match. Each is a list of further patterns, which
/// share the match's variables, and is null if the rule does not have it.
/// </summary>
internal sealed class PatternContext(PatternRule rule)
{
    private readonly CodePattern[]? _containing = Parse(rule, "containing");
    private readonly CodePattern[]? _notContaining = Parse(rule, "not_containing");
    private readonly CodePattern[]? _functionHas = Parse(rule, "function_has");
    private readonly CodePattern[]? _functionLacks = Parse(rule, "function_lacks");
    private readonly CodePattern[]? _fileHas = Parse(rule, "file_has");
    private readonly CodePattern[]? _fileLacks = Parse(rule, "file_lacks");
    private readonly CodePattern[]? _followedBy = Parse(rule, "followed_by");
    private readonly CodePattern[]? _unlessBetween = Parse(rule, "unless_between");
    private readonly bool _isEmpty = rule.Context.Count == 0;

    /// <summary>False if the file certainly lacks code that one of the conditions requires.</summary>
    public bool MayHold(in TextSketch sketch) =>
        MayFindRequired(_containing, sketch)
        && MayFindRequired(_functionHas, sketch)
        && MayFindRequired(_fileHas, sketch)
        && MayFindRequired(_followedBy, sketch);

    /// <summary>
    /// Checks the conditions on a match, and gives the code to report, or null if a condition fails. That code is the
    /// match itself, or the match of <c>followed_by</c> if the rule has that condition.
    /// </summary>
    public PatternMatch? SelectMatchToReport(PatternMatch match, PatternSearch search, SyntaxNode root, int fileLength)
    {
        if (_isEmpty)
        {
            return match;
        }

        var inMatch = new Region(search, match, match.Start, match.End);
        if (!inMatch.Satisfies(_containing, _notContaining))
        {
            return null;
        }

        var function = CodeShapes.FunctionAround(root, match.Start);
        var inFunction = new Region(search, match, function.Start, function.End);
        if (!inFunction.Satisfies(_functionHas, _functionLacks))
        {
            return null;
        }

        var inFile = new Region(search, match, Start: 0, fileLength);
        if (!inFile.Satisfies(_fileHas, _fileLacks))
        {
            return null;
        }

        return _followedBy is null ? match : FindFollower(match, search, root);
    }

    /// <summary>
    /// The first match of <c>followed_by</c> in the rest of the block. It is null if there is none, or if a match of
    /// <c>unless_between</c> comes before it.
    /// </summary>
    private PatternMatch? FindFollower(PatternMatch match, PatternSearch search, SyntaxNode root)
    {
        var block = CodeShapes.BlockAround(root, match.Start);
        var restOfBlock = new Region(search, match, match.End, block.End);
        var follower = restOfBlock.Find(_followedBy).MinBy(candidate => candidate.Start);
        if (follower is null)
        {
            return null;
        }

        var between = new Region(search, match, match.End, follower.Start);
        var isInterrupted = between.Find(_unlessBetween).Any(other => other.End <= follower.Start);
        return isInterrupted ? null : follower;
    }

    private static CodePattern[]? Parse(PatternRule rule, string key) =>
        rule.Context.TryGetValue(key, out var texts) ? Array.ConvertAll(texts, CodePattern.Parse) : null;

    private static bool MayFindRequired(CodePattern[]? required, in TextSketch sketch)
    {
        if (required is null)
        {
            return true;
        }

        foreach (var pattern in required)
        {
            if (sketch.MayHoldOneOfEach(pattern.RequiredStems))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A range of the file, which is searched with the variables of one match.</summary>
    private readonly record struct Region(PatternSearch Search, PatternMatch Match, int Start, int End)
    {
        /// <summary>
        /// Whether this region has a match of some required pattern, if any are required, and no match of a forbidden
        /// pattern.
        /// </summary>
        public bool Satisfies(CodePattern[]? required, CodePattern[]? forbidden)
        {
            if (required is not null && !Find(required).Any())
            {
                return false;
            }

            return forbidden is null || !Find(forbidden).Any();
        }

        public IEnumerable<PatternMatch> Find(CodePattern[]? patterns)
        {
            foreach (var pattern in patterns ?? [])
            {
                foreach (var found in Search.Find(pattern, Start, End, Match.Bindings))
                {
                    yield return found;
                }
            }
        }
    }
}
