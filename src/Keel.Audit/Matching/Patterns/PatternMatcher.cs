using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>
/// Runs one pattern rule: it finds the matches of its patterns, and reports those that meet its conditions.
/// </summary>
internal sealed class PatternMatcher
{
    private readonly Rule _rule;
    private readonly CodePattern[] _patterns;
    private readonly PatternContext _context;
    private readonly Lazy<Regex>? _unless;
    private readonly bool _mustBeStatement;
    private readonly FileFilter _files;

    public PatternMatcher(Rule rule)
    {
        var options = rule.Pattern!;
        _rule = rule;
        _patterns = Array.ConvertAll(options.Patterns, CodePattern.Parse);
        _context = new PatternContext(options);
        _unless = options.Unless is null ? null : RuleRegex.CompileWhenNeeded(options.Unless);
        _mustBeStatement = options.IsStatement;
        _files = new FileFilter(rule);
    }

    public void Match(SourceFile file, SyntaxTree tree, in TextSketch sketch, Action<Hit> report)
    {
        // The sketch rules out most patterns cheaply, so AppliesTo is called only once some pattern may match. A null
        // search also means that AppliesTo has not been called yet.
        PatternSearch? search = null;
        foreach (var pattern in _patterns)
        {
            if (!sketch.MayHoldOneOfEach(pattern.RequiredStems))
            {
                continue;
            }

            if (search is null)
            {
                if (!AppliesTo(file, sketch))
                {
                    return;
                }

                search = new PatternSearch(file.Text, tree.Root);
            }

            ReportMatches(pattern, search, file, tree.Root, report);
        }
    }

    private bool AppliesTo(SourceFile file, in TextSketch sketch)
    {
        if (!_context.MayHold(sketch) || !_files.Covers(file.Path))
        {
            return false;
        }

        if (_rule.Keywords.Length == 0)
        {
            return true;
        }

        return sketch.MayHoldAny(_rule.Keywords) && file.Text.AsSpan().ContainsAny(_rule.KeywordSearch);
    }

    private void ReportMatches(
        CodePattern pattern,
        PatternSearch search,
        SourceFile file,
        SyntaxNode root,
        Action<Hit> report
    )
    {
        foreach (var match in search.Find(pattern, from: 0, to: file.Text.Length, bindings: []))
        {
            if (IsDropped(match, pattern, file.Text, root))
            {
                continue;
            }

            if (_context.SelectMatchToReport(match, search, root, file.Text.Length) is { } reported)
            {
                report(new Hit(_rule, new Site(file.Path, reported.Start, reported.End)));
            }
        }
    }

    private bool IsDropped(PatternMatch match, CodePattern pattern, string text, SyntaxNode root)
    {
        if (pattern.StartsWithCall && !IsCallOfGlobal(match, text, root))
        {
            return true;
        }

        if (_mustBeStatement && !CodeShapes.IsWholeStatement(root, match.Start, match.End))
        {
            return true;
        }

        return _unless is not null && _unless.Value.IsMatch(text.AsSpan(match.Start..match.End));
    }

    /// <summary>
    /// Whether a match of a pattern such as <c>eval(...)</c> is a call of a global function, and not a method call or a
    /// declaration. A name that starts with a capital may still follow a dot, as a class follows its package.
    /// </summary>
    private static bool IsCallOfGlobal(PatternMatch match, string text, SyntaxNode root)
    {
        var isMethod = !char.IsUpper(text[match.Start]) && CodeShapes.FollowsDot(text, match.Start);
        return !isMethod && !CodeShapes.IsDeclaredName(root.DescendantAt(match.Start));
    }
}
