using Keel.Audit.Backtracking;
using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Follows regular expressions from where they are written to where they are matched, and reports the slow ones. An
/// exponential pattern is reported whether or not it is used. A polynomial one is reported when input is matched.
/// Each finding is placed at the pattern, which is where it is fixed.
/// </summary>
/// <param name="patterns">Null in a language whose engine does not backtrack.</param>
internal sealed class RegexCalls(
    RunState state,
    TaintTracker tracker,
    Library library,
    PatternObjects? patterns,
    Reporter reporter
)
{
    /// <summary>The paths of the models that name the rule for each kind of weakness.</summary>
    private const string ExponentialPath = "$exponential-pattern";
    private const string PolynomialPath = "$polynomial-pattern";
    private const string DefendedPath = "$defended-pattern";

    private static readonly PartialCause TooComplex = PartialCause.Budget("steps for a regular expression");

    /// <summary>
    /// Evaluates a literal, or a string that looks like a pattern. If the file does not go on to use it, it is judged
    /// as it stands. Otherwise the flags and the engine of that use decide.
    /// </summary>
    /// <param name="text">The value of the node's text.</param>
    public Value Define(PatternText node, Value text)
    {
        if (patterns is null || text.Constant is not string source)
        {
            return text;
        }

        var flags = patterns.Catalog.Engine.Syntax.FlagsOfLetters(node.Flags);
        var pattern = patterns.Get(source, flags, state.SiteOf(node.At), isCompiled: node.Flags is not null);
        var isPattern = pattern.IsCompiled || IsPlainlyPattern(source);
        if (isPattern && HitIfExponential(pattern, MatchMode.First) is { } hit)
        {
            reporter.ReportUnlessJudged(hit);
        }

        return text.WithReferent(pattern);
    }

    /// <summary>
    /// Applies the <c>regex</c> of a call's models. The result of compiling comes to refer to the pattern.
    /// </summary>
    public Value Apply(ModelMatch match, Value result)
    {
        if (patterns is null || state.IsDead)
        {
            return result;
        }

        foreach (var model in match.Models)
        {
            if (model.Regex is not { } use || CompiledPatternsOf(use, match.Call) is not { } compiled)
            {
                continue;
            }

            if (use.Text.Length == 0)
            {
                compiled.ForEach(pattern => ReportIfExponential(pattern, MatchMode.First));
                result = result with
                {
                    Referents = [.. result.Referents.Where(item => item is not PatternObject), .. compiled],
                };
            }
            else
            {
                CheckMatch(compiled, use, match.Call, match.LabelOf(model));
            }
        }

        return result;
    }

    /// <summary>Whether a string is a pattern, and not prose or code that mentions one.</summary>
    private static bool IsPlainlyPattern(string text)
    {
        var hasEdgeOfPattern = text is ['^' or '(' or '[' or '\\', ..] or [.., '$'];
        return hasEdgeOfPattern && !text.Contains('\n');
    }

    /// <summary>
    /// An operand, and its elements if it is a collection, such as a list of patterns or a set of flags.
    /// </summary>
    private static IEnumerable<Value> WithElements(Argument operand)
    {
        yield return operand.Value;
        if (operand.Value.SingleObject is not { IsContainer: true } container)
        {
            yield break;
        }

        foreach (var (_, cell) in container.Cells)
        {
            yield return cell.Value ?? Value.Unknown;
        }
    }

    /// <summary>
    /// An overload may have a text in the place of the timeout, and a library a name for having none.
    /// </summary>
    private static bool IsTimeout(Argument operand)
    {
        var isInfinite = Array.Exists(operand.Value.LibraryPaths(), path =>
            path.Name.StartsWith("Infinite", StringComparison.Ordinal)
        );
        return !isInfinite && operand.Value.Constant is not (string or DBNull);
    }

    /// <summary>The patterns that a call may use, with the call's own flags. Null if none is known.</summary>
    private List<PatternObject>? CompiledPatternsOf(RegexUse use, CallSite call)
    {
        List<PatternObject>? compiled = null;
        foreach (var operand in call.Pick(use.Pattern))
        {
            foreach (var written in WrittenPatternsIn(operand, use, call.At))
            {
                var flags = written.Flags | FlagsOf(use, call);
                reporter.RecordJudged(written.Site);
                compiled ??= [];
                compiled.Add(patterns!.Get(written.Text, flags, written.Site, isCompiled: true));
            }
        }

        return compiled;
    }

    private IEnumerable<PatternObject> WrittenPatternsIn(Argument operand, RegexUse use, Extent callExtent)
    {
        if (use.NeedsCompiled)
        {
            return operand.Value.MayBe<PatternObject>()
                ? operand.Value.Referents.OfType<PatternObject>().Where(pattern => pattern.IsCompiled)
                : [];
        }

        // A string that did not look like a pattern has no place of its own, and gets that of the call.
        if (operand.Value.Constant is string text && !operand.Value.MayBe<PatternObject>())
        {
            return [patterns!.Get(text, RegexFlags.None, state.SiteOf(callExtent), isCompiled: false)];
        }

        return WithElements(operand).SelectMany(value => value.Referents).OfType<PatternObject>();
    }

    private RegexFlags FlagsOf(RegexUse use, CallSite call)
    {
        var syntax = patterns!.Catalog.Engine.Syntax;
        var isLimited = !use.Backtracks || Array.Exists(call.Pick(use.Timeout), IsTimeout);
        var flags = isLimited ? RegexFlags.Limited : RegexFlags.None;
        foreach (var value in call.Pick(use.Flags).SelectMany(WithElements))
        {
            flags |= syntax.FlagsOfLetters(value.Constant as string);
            foreach (var constant in value.LibraryPaths())
            {
                flags |= syntax.FlagOfConstant(constant.Name);
            }
        }

        return flags;
    }

    /// <param name="label">What a report calls the function that matches.</param>
    private void CheckMatch(List<PatternObject> compiled, RegexUse use, CallSite call, string label)
    {
        var text = call.Pick(use.Text).Select(operand => operand.Value).FirstOrDefault() ?? Value.Unknown;
        var input = text.Taints.WithStep(state.SiteOf(call.At), "matched by", label);
        foreach (var pattern in compiled)
        {
            ReportIfExponential(pattern, use.Mode);
            if (input.Length > 0)
            {
                ReportIfSlow(pattern, use.Mode, input);
            }
            else if (
                !tracker.HasMetOpenSink
                && text.Constant is null
                && FindWorst(pattern, use.Mode).Weakness is not null
            )
            {
                // The text may be a parameter, so the function is worth running again with open input.
                tracker.NoticeOpenSink();
            }
        }
    }

    private SearchResult FindWorst(PatternObject pattern, MatchMode mode) =>
        patterns!.Catalog.FindWorst(pattern.Text, pattern.Flags, mode);

    private void ReportIfSlow(PatternObject pattern, MatchMode mode, Taint[] input)
    {
        if (WeaknessIn(FindWorst(pattern, mode)) is { } weakness)
        {
            tracker.NoticeOpenSink();
            reporter.ReachSink(SinkFor(weakness), pattern.Site, weakness.ToString(), input);
        }
    }

    private void ReportIfExponential(PatternObject pattern, MatchMode mode)
    {
        if (HitIfExponential(pattern, mode) is { } hit)
        {
            reporter.Report(hit);
        }
    }

    private Hit? HitIfExponential(PatternObject pattern, MatchMode mode)
    {
        var result = patterns!.Catalog.FindExponential(pattern.Text, pattern.Flags, mode);
        if (WeaknessIn(result) is not { } weakness || pattern.Site.End <= 0)
        {
            return null;
        }

        // It is not known that anyone can supply the text, so the severity is that of open input.
        var rule = SinkFor(weakness).Sink!;
        return new Hit(rule, pattern.Site)
        {
            Flow = [(pattern.Site, $"has {weakness}")],
            Severity = rule.Severity > Severity.Medium ? Severity.Medium : rule.Severity,
        };
    }

    private Weakness? WeaknessIn(SearchResult result)
    {
        if (result.WasCutShort)
        {
            state.Frame.Unit.MarkPartial(TooComplex);
        }

        return result.Weakness;
    }

    private LibraryModel SinkFor(Weakness weakness)
    {
        var path = weakness switch
        {
            { Defence: not null } => DefendedPath,
            { IsExponential: true } => ExponentialPath,
            _ => PolynomialPath,
        };
        return library.Root[path].Models.First(model => model.Sink is not null);
    }
}
