using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Html;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// Builds the code of a template while a scanner walks its tags. It keeps the stack of the constructs that are open,
/// such as conditions and loops, and tracks the HTML around the tags.
/// </summary>
internal sealed class TemplateBuilder(Template template)
{
    /// <summary>People nest far less deeply, and the solver recurses once for each level.</summary>
    private const int MaxNesting = 100;

    private readonly List<Node> _topLevel = [];
    private readonly Stack<Construct> _open = [];
    private HtmlTracker _html = new();

    public Template Template => template;

    /// <summary>Whether a further construct would be left out.</summary>
    public bool IsTooDeep => _open.Count >= MaxNesting;

    /// <summary>The name of the innermost construct that is open.</summary>
    public string? Innermost => _open.TryPeek(out var construct) ? construct.Name : null;

    /// <summary>Declares a variable of the innermost loop or block.</summary>
    public static Node Declare(string name, Node value, Extent at) =>
        new Assign(new Name(name), value, at, Binding.Block);

    public static Node Scoped(params Node[] steps) => new Block(steps, HasScope: true);

    public void ReadText(ReadOnlySpan<char> text) => _html.Read(text);

    public void ReadUnknownText() => _html.ReadUnknown();

    public void Add(Node step)
    {
        var steps = _open.TryPeek(out var construct) ? construct.Steps : _topLevel;
        steps.Add(step);
    }

    public void Print(Node value, Extent at, Escaping escaping) =>
        Add(CallOf(PrintHere(at, escaping), new Item(value)));

    /// <summary>
    /// The directive that prints a value at this point of the page, which then moves past that value.
    /// </summary>
    public PrintDirective PrintHere(Extent at, Escaping escaping)
    {
        var print = new PrintDirective(at, _html.Context, escaping);
        _html.ReadUnknown();
        return print;
    }

    public Node CallOf(Directive directive, params Item[] operands)
    {
        var index = new Item(new Literal((long)template.Add(directive)));
        return new Call(new Name(Directive.FunctionName), [index, .. operands], directive.At);
    }

    /// <summary>A name that the code which renders the template may supply.</summary>
    public Name Variable(string name)
    {
        template.Variables.Add(name);
        return new Name(name);
    }

    /// <summary>Opens a chain of branches, which <see cref="AddBranch"/> continues.</summary>
    public void OpenCondition(string name, Node test) => Push(new Construct(name, Wrap: null, _html) { Test = test });

    /// <summary>
    /// Opens a construct that makes its code from its body. A further branch of it may or may not run.
    /// </summary>
    public void Open(string name, Func<Node, Node> wrap) => Push(new Construct(name, wrap, _html));

    /// <summary>Starts another branch of the innermost construct.</summary>
    /// <param name="test">Null for the last branch.</param>
    public void AddBranch(Node? test)
    {
        if (!_open.TryPeek(out var construct))
        {
            MarkUnreadable();
            return;
        }

        construct.EndBranch();
        construct.Test = test;
        template.HasHtml |= _html.HasSeenTag;
        _html = construct.HtmlAtStart;
    }

    /// <summary>Closes the innermost construct, which should have this name.</summary>
    public void Close(string name)
    {
        if (Innermost != name)
        {
            MarkUnreadable();
        }

        if (_open.TryPop(out var construct))
        {
            Add(construct.Build());
        }
    }

    public void MarkUnreadable() => template.Unit.MarkPartial(PartialCause.TemplateSyntax);

    public Node Finish()
    {
        while (Innermost is { } unclosed)
        {
            MarkUnreadable();
            Close(unclosed);
        }

        template.HasHtml |= _html.HasSeenTag;
        return new Block([.. _topLevel]);
    }

    private void Push(Construct construct)
    {
        if (IsTooDeep)
        {
            template.Unit.MarkPartial(PartialCause.NestedTooDeeply);
            return;
        }

        _open.Push(construct);
    }

    /// <param name="Wrap">Null for a condition.</param>
    private sealed record Construct(string Name, Func<Node, Node>? Wrap, HtmlTracker HtmlAtStart)
    {
        private readonly List<Case> _branches = [];

        /// <summary>The condition of the current branch.</summary>
        public Node? Test { get; set; }

        /// <summary>The code of the current branch.</summary>
        public List<Node> Steps { get; } = [];

        public void EndBranch()
        {
            _branches.Add(new Case(Test, new Block([.. Steps]), FallsThrough: false));
            Steps.Clear();
        }

        public Node Build()
        {
            EndBranch();
            if (Wrap is null)
            {
                return new Switch([.. _branches], TakesBreak: false);
            }

            var others = _branches.Skip(1).Select(branch => new If(Node.Unknown, branch.Body, Else: Node.Unknown));
            return new Block([Wrap(_branches[0].Body), .. others]);
        }
    }
}
