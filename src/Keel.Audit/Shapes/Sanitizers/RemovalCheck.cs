using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Finds removals that the removed text can survive. If a chain removes <c>../</c> from a probe, the check puts what
/// was removed inside another <c>../</c>, and runs the chain on that. The finding shows the text that got through.
/// </summary>
internal sealed class RemovalCheck(CodeIndex index, StringDialect dialect, ShapeReporter reporter)
{
    /// <summary>
    /// A pattern that matches any of this is not aimed at one danger, as with a pattern for all tags.
    /// </summary>
    private const string OrdinaryText = "a/b.c <b>d</b> e:f g=\"h\"";

    private static readonly Danger[] Dangers =
    [
        new("../", Probe: "a/../b"),
        new(@"..\", Probe: @"a\..\b"),
        new("<script", Probe: "<script>a</script>"),
        new("<iframe", Probe: "<iframe>a</iframe>"),
        new("<!--", Probe: "<!--a-->"),
        new("javascript:", Probe: "javascript:a"),
        new(" onload=", Probe: "<a onload=\"b\">"),
    ];

    /// <summary>Returns whether it has reported the chain.</summary>
    public bool Run(ReplacementChain chain)
    {
        var removals = chain.Steps.Where(step => step.With == "" && step.Pattern.Matches(OrdinaryText) == false);
        foreach (var step in removals.Where(step => !IsRepeated(step.Call.Term)))
        {
            foreach (var danger in Dangers)
            {
                if (FindBypass(chain, step, danger) is { } bypass)
                {
                    var note = $"this turns {bypass} into {chain.ApplyTo(bypass)}";
                    reporter.Report(dialect.OnePassRuleId, index.SiteOf(step.Call.At), note);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether the code may run until nothing changes: in a <c>while</c> loop, or by recursion.</summary>
    private static bool IsRepeated(Term removal)
    {
        var function = removal.Routine;
        var isInBlockLoop = function.IsCallback && function.Definition!.Parent!.Children[0].Name == "loop";
        var isRepeatedByCaller = function.Callers.Exists(call => call.Term.Routine == function || FeedsItself(call));
        return IsInLoop(removal) || isInBlockLoop || isRepeatedByCaller;
    }

    /// <summary>Whether a loop passes the result of a call to that call again.</summary>
    private static bool FeedsItself(Invocation call) =>
        call.Term.Parent is { Node: Assign } assignment
        && Array.Exists(call.Arguments, argument => argument.Variable == assignment.Children[0].Variable)
        && IsInLoop(call.Term);

    private static bool IsInLoop(Term term) =>
        term.Ancestry().Any(outer => outer.Node is Loop { Step: Opaque { Parts: [] } or Block { Nodes: [] } });

    private string? FindBypass(ReplacementChain chain, Replacement step, Danger danger)
    {
        if (step.Pattern.FirstMatch(danger.Probe) is not { } removed || !removed.Contains(danger.Text.Trim()))
        {
            return null;
        }

        if (danger.IsIn(chain.ApplyTo(danger.Probe)) || !IsDefence(step, removed))
        {
            return null;
        }

        var start = danger.Probe.IndexOf(danger.Text, StringComparison.Ordinal);
        var splits = Enumerable.Range(start + 1, danger.Text.Length - 1);
        var nested = splits.Select(split => danger.Probe.Insert(split, removed));
        return nested.FirstOrDefault(probe => danger.IsIn(chain.ApplyTo(probe)));
    }

    /// <summary>
    /// Two removals are common in code that defends nothing: that of whole comments, and that of the first <c>../</c>
    /// of a relative path. They count only where the names say otherwise.
    /// </summary>
    private bool IsDefence(Replacement step, string removed)
    {
        var isOftenTidying = removed is "<!--a-->" || step.IsFirstOnly && removed is "../" or @"..\";
        return !isOftenTidying || Purpose.IsSanitizing(index, step.Call.Term, step.Subject);
    }

    /// <param name="Probe">A whole attack that has the dangerous text once.</param>
    private sealed record Danger(string Text, string Probe)
    {
        public bool IsIn(string result) => result.Contains(Text, StringComparison.Ordinal);
    }
}
