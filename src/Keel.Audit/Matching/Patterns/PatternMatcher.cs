using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching.Patterns;

/// <summary>One pattern rule: its matches, and the conditions on the code around each.</summary>
internal sealed class PatternMatcher(Rule rule)
{
    private static readonly string[] RequiredKeys = ["containing", "function_has", "file_has", "followed_by"];

    private readonly CodePattern[] _patterns = Array.ConvertAll(rule.Pattern!.Patterns, CodePattern.Parse);
    private readonly Dictionary<string, CodePattern[]> _context = rule.Pattern.Context.ToDictionary(
        entry => entry.Key,
        entry => Array.ConvertAll(entry.Value, CodePattern.Parse)
    );
    private readonly Lazy<Regex>? _unless = rule.Pattern.Unless is { } unless
        ? new(() => Expressions.Compile(unless, default))
        : null;
    private readonly Func<string, bool> _covers = Matcher.Covering(rule);

    public void Match(SourceFile file, SyntaxTree tree, in TextSketch sketch, Action<Hit> report)
    {
        PatternSearch? search = null;
        foreach (var pattern in _patterns)
        {
            if (MayHold(pattern, sketch) && (search is not null || Applies(file, sketch)))
            {
                Run(search ??= new PatternSearch(file.Text, tree.Root), pattern, file, tree.Root, report);
            }
        }
    }

    private static bool MayHold(CodePattern pattern, in TextSketch sketch)
    {
        foreach (var stems in pattern.Needs)
        {
            if (!sketch.MayHoldAny(stems))
            {
                return false;
            }
        }

        return true;
    }

    private bool Applies(SourceFile file, in TextSketch sketch)
    {
        foreach (var key in RequiredKeys)
        {
            var isPossible = !_context.TryGetValue(key, out var patterns);
            foreach (var pattern in patterns ?? [])
            {
                isPossible |= MayHold(pattern, sketch);
            }

            if (!isPossible)
            {
                return false;
            }
        }

        return _covers(file.Path)
            && (
                rule.Keywords is []
                || (sketch.MayHoldAny(rule.Keywords) && file.Text.AsSpan().ContainsAny(rule.KeywordSearch))
            );
    }

    private void Run(PatternSearch search, CodePattern pattern, SourceFile file, SyntaxNode root, Action<Hit> report)
    {
        foreach (var match in search.Find(pattern, 0, file.Text.Length, []))
        {
            // One name alone is a global function: not a method of that name, and not its declaration.
            var isOther =
                pattern.Tokens is [Word, Symbol { Character: '(' }, ..]
                && (
                    (!char.IsUpper(file.Text[match.Start]) && CodeShapes.FollowsDot(file.Text, match.Start))
                    || CodeShapes.IsDeclared(root.At(match.Start))
                );
            if (
                isOther
                || (rule.Pattern!.IsStatement && !CodeShapes.IsWholeStatement(root, match.Start, match.End))
                || _unless?.Value.IsMatch(file.Text.AsSpan(match.Start..match.End)) == true
            )
            {
                continue;
            }

            var function = _context.Count == 0 ? default : CodeShapes.FunctionAround(root, match.Start);
            if (
                Holds("containing", "not_containing", match.Start, match.End)
                && Holds("function_has", "function_lacks", function.Start, function.End)
                && Holds("file_has", "file_lacks", 0, file.Text.Length)
                && (_context.ContainsKey("followed_by") ? Follower() : match) is { } reported
            )
            {
                report(new Hit(rule, new Site(file.Path, reported.Start, reported.End)));
            }

            IEnumerable<PatternMatch> In(string key, int from, int to) =>
                _context.GetValueOrDefault(key, []).SelectMany(other => search.Find(other, from, to, match.Bound));

            bool Holds(string wanted, string unwanted, int from, int to) =>
                (!_context.ContainsKey(wanted) || In(wanted, from, to).Any()) && !In(unwanted, from, to).Any();

            PatternMatch? Follower() =>
                In("followed_by", match.End, CodeShapes.BlockAround(root, match.Start).End).MinBy(next => next.Start)
                    is { } first
                && !In("unless_between", match.End, first.Start).Any(between => between.End <= first.Start)
                    ? first
                    : null;
        }
    }
}
