using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>Python's two ways to take a value apart: unpacking in an assignment, and <c>match</c>.</summary>
internal sealed partial class PythonFrontEnd
{
    /// <param name="target">One target, or several such as <c>a, (b, c)</c>.</param>
    /// <param name="whole">The code that a report points to.</param>
    private Node AssignToTargets(SyntaxNode target, Node value, SyntaxNode whole, Binding binding = Binding.Function) =>
        WithDepthLimit(() =>
        {
            switch (target.Kind)
            {
                case "as_pattern_target" or "parenthesized_expression":
                    return AssignToTargets(target.First, value, whole, binding);
                case "pattern_list" or "tuple_pattern" or "list_pattern" or "tuple" or "list":
                    return UnpackSequence(target, value, (part, item) => AssignToTargets(part, item, whole, binding));
                case "subscript" when target["subscript"].Kind == "slice":
                    var anyPlace = new Element(Lower(target["value"]), Node.Unknown, ExtentOf(target));
                    return AssignTo(anyPlace, new Element(value, Key: null, Extent.None), whole);
                default:
                    return AssignTo(Lower(target), value, whole, binding);
            }
        });

    /// <summary>
    /// Unpacks a sequence into its targets. In <c>a, *b, c</c> they get <c>[0]</c>, <c>[1:-1]</c> and <c>[-1]</c>. The
    /// block's own value is unknown, so as a <c>case</c> pattern it may or may not match.
    /// </summary>
    /// <param name="lowerTarget">Lowers one target, given the target and the element or slice that it receives.</param>
    private Block UnpackSequence(SyntaxNode list, Node value, Func<SyntaxNode, Node, Node> lowerTarget)
    {
        List<Node> steps = [];
        var sequence = StoreInTemporary(value, steps);
        var targets = list.Parts();
        var isAfterStar = false;
        foreach (var (index, target) in targets.Index())
        {
            long indexFromEnd = index - targets.Count;
            if (isAfterStar)
            {
                steps.Add(lowerTarget(target, ElementAt(sequence, indexFromEnd)));
            }
            else if (target.Span.StartsWith('*'))
            {
                var isLast = index == targets.Count - 1;
                var end = isLast ? Node.Null : new Literal(indexFromEnd + 1);
                steps.Add(lowerTarget(target.First, new Slice(sequence, new Literal((long)index), end)));
                isAfterStar = true;
            }
            else
            {
                steps.Add(lowerTarget(target, ElementAt(sequence, index)));
            }
        }

        return BlockOf([.. steps, Node.Unknown]);
    }

    private Node LowerMatch(SyntaxNode node)
    {
        var subjects = LowerAll(node.Fields("subject"));
        var value = subjects.Length == 1 ? subjects[0] : ListOf(subjects);
        return LowerSwitch(value, node["body"].ChildrenOfKind("case_clause"), LowerCase, takesBreak: false);
    }

    private Case LowerCase(SyntaxNode clause, Node subject)
    {
        var patterns = clause.ChildrenOfKind("case_pattern");
        var matches = patterns.Count == 1 ? LowerPattern(patterns[0], subject) : LowerBareTuple(patterns, subject);
        var test = WithGuard(matches, clause["guard"].First);
        return new Case(test, Lower(clause["consequence"]), FallsThrough: false);
    }

    /// <summary>Lowers the patterns of <c>case a, b:</c>.</summary>
    private Block LowerBareTuple(List<SyntaxNode> patterns, Node subject)
    {
        List<Node> steps = [];
        foreach (var (index, pattern) in patterns.Index())
        {
            steps.Add(LowerPattern(pattern, ElementAt(subject, index)));
        }

        return BlockOf([.. steps, Node.Unknown]);
    }

    /// <summary>
    /// Returns code that assigns the pattern's variables and then evaluates to whether the pattern matches.
    /// </summary>
    private Node LowerPattern(SyntaxNode pattern, Node subject) =>
        WithDepthLimit(() =>
            pattern.Kind switch
            {
                "case_pattern" => LowerWrappedPattern(pattern, subject),
                "union_pattern" => AnyOf(pattern.Parts().Select(choice => LowerPattern(choice, subject))),
                "as_pattern" => LowerAsPattern(pattern, subject),
                _ when IsCapture(pattern) => LowerCapture(pattern, subject),
                "dotted_name" => AreEqual(subject, DottedName(pattern.Text, ExtentOf(pattern))),
                "list_pattern" or "tuple_pattern" => UnpackSequence(pattern, subject, LowerPattern),
                "dict_pattern" => LowerDictionaryPattern(pattern, subject),
                "class_pattern" => LowerClassPattern(pattern, subject),
                "keyword_pattern" => LowerPattern(pattern.Last, MemberOf(subject, pattern.First, pattern)),
                _ => AreEqual(subject, Lower(pattern)),
            }
        );

    /// <summary>
    /// The grammar puts a wrapper node around every pattern. The wildcard <c>_</c> and the minus sign of a negative
    /// number are tokens of the wrapper, not of the inner pattern.
    /// </summary>
    private Node LowerWrappedPattern(SyntaxNode wrapper, Node subject)
    {
        if (wrapper.Span is "_")
        {
            return Node.True;
        }

        return wrapper.Has("-") ? Node.Unknown : LowerPattern(wrapper.First, subject);
    }

    private Block LowerAsPattern(SyntaxNode pattern, Node subject)
    {
        var variable = AssignToTargets(pattern.Last, subject, pattern);
        return BlockOf(variable, LowerPattern(pattern.First, subject));
    }

    /// <summary>A name with a dot is a constant to compare with, and one without is a variable.</summary>
    private static bool IsCapture(SyntaxNode pattern) =>
        pattern.Kind is "identifier" or "splat_pattern" or "dotted_name" && !pattern.Span.Contains('.');

    /// <summary>Lowers a capture pattern, which always matches and assigns the subject to its variable.</summary>
    private Block LowerCapture(SyntaxNode pattern, Node subject)
    {
        var name = pattern.Kind == "identifier" ? pattern : pattern.First;
        return BlockOf(AssignToTargets(name, subject, pattern), Node.True);
    }

    private Block LowerDictionaryPattern(SyntaxNode pattern, Node subject)
    {
        List<Node> steps = [];
        foreach (var (key, valuePattern) in pattern.Fields("key").Zip(pattern.Fields("value")))
        {
            steps.Add(LowerPattern(valuePattern, new Element(subject, Lower(key), Extent.None)));
        }

        return BlockOf([.. steps, Node.Unknown]);
    }

    /// <summary>In <c>Point(a, y=b)</c>, b is the member y, and a may hold any of the subject's data.</summary>
    private Block LowerClassPattern(SyntaxNode pattern, Node subject)
    {
        List<Node> steps = [];
        foreach (var argument in pattern.Parts().Skip(1))
        {
            var isKeyword = argument.First.Kind == "keyword_pattern";
            steps.Add(LowerPattern(argument, isKeyword ? subject : new Opaque([subject])));
        }

        return BlockOf([.. steps, Node.Unknown]);
    }
}
