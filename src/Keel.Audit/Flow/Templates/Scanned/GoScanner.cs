using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// Lowers a template of Go's <c>text/template</c> or <c>html/template</c>. Dot is the model's variable.
/// </summary>
internal sealed class GoScanner(Template template, string source)
{
    /// <summary>Every construct ends with the same action, so they all have this name.</summary>
    private const string Construct = "end";

    private readonly TemplateBuilder _builder = new(template);

    public Node Lower()
    {
        var position = 0;
        for (var start = FindAction(0); start >= 0; start = FindAction(position))
        {
            _builder.ReadText(source.AsSpan(position, start - position));
            var end = FindEndOfAction(start + 2, out var isComment);
            if (end < 0)
            {
                _builder.MarkUnreadable();
                break;
            }

            position = end + 2;
            if (!isComment)
            {
                ReadAction(new Extent(start, position));
            }
        }

        _builder.ReadText(source.AsSpan(position));
        return WithRoot(_builder.Finish());
    }

    private static Node DeclareDot(Node value) => TemplateBuilder.Declare(Template.ModelVariable, value, Extent.None);

    /// <summary>The variable <c>$</c> keeps the value that dot has at the start of a template.</summary>
    private Block WithRoot(Node body) =>
        new Block([TemplateBuilder.Declare("$", _builder.Variable(Template.ModelVariable), Extent.None), body]);

    private int FindAction(int position) => source.IndexOf("{{", position, StringComparison.Ordinal);

    private int FindEndOfAction(int contentStart, out bool isComment)
    {
        isComment = source.AsSpan(contentStart).TrimStart("- ").StartsWith("/*");
        if (!isComment)
        {
            return Brackets.FindOutside(source, contentStart, "}}");
        }

        var commentEnd = source.IndexOf("*/", contentStart, StringComparison.Ordinal);
        return commentEnd < 0 ? commentEnd : source.IndexOf("}}", commentEnd, StringComparison.Ordinal);
    }

    private void ReadAction(Extent at)
    {
        var contentEnd = source[at.End - 3] == '-' ? at.End - 3 : at.End - 2;
        var tokens = new TokenReader(source, new Extent(at.Start + 2, contentEnd));
        tokens.TryTake("-");
        ReadAction(tokens, new GoPipelines(tokens, _builder), at);
        tokens.ExpectEnd();
        if (tokens.HasFailed)
        {
            _builder.MarkUnreadable();
        }
    }

    private void ReadAction(TokenReader tokens, GoPipelines parser, Extent at)
    {
        if (tokens.TryTake("end"))
        {
            _builder.Close(Construct);
        }
        else if (tokens.TryTake("if"))
        {
            _builder.OpenCondition(Construct, parser.ParseWithAssignment());
        }
        else if (tokens.TryTake("else"))
        {
            var hasTest = tokens.TryTake("if") || tokens.TryTake("with");
            _builder.AddBranch(hasTest ? parser.ParseWithAssignment() : null);
        }
        else if (tokens.TryTake("with"))
        {
            var dot = DeclareDot(parser.ParseWithAssignment());
            _builder.Open(Construct, body => TemplateBuilder.Scoped(dot, new If(Node.Unknown, body, Node.Unknown)));
        }
        else if (tokens.TryTake("range"))
        {
            OpenLoop(parser, at);
        }
        else if (tokens.Current.Text is "define" or "block" or "template")
        {
            ReadNamedTemplate(tokens, parser, at);
        }
        else if (!tokens.TryTake("break") && !tokens.TryTake("continue"))
        {
            ReadOutput(parser, at);
        }
    }

    private void ReadOutput(GoPipelines parser, Extent at)
    {
        var value = parser.ParseWithAssignment();
        if (value is Assign)
        {
            _builder.Add(value);
        }
        else
        {
            _builder.Print(value, at, Escaping.Default);
        }
    }

    private void OpenLoop(GoPipelines parser, Extent at)
    {
        var names = parser.ParseVariables();
        var sequence = parser.ParsePipeline();
        List<Node> start = [DeclareDot(new Name(ForEach.Value))];
        for (var index = 0; index < names.Count; index++)
        {
            var part = index == names.Count - 1 ? ForEach.Value : ForEach.Key;
            start.Add(TemplateBuilder.Declare(names[index], new Name(part), at));
        }

        _builder.Open(Construct, body => TemplateBuilder.Scoped(new ForEach(sequence, new Block([.. start, body]))));
    }

    /// <summary><c>define</c> names a template, <c>template</c> runs one, and <c>block</c> does both.</summary>
    private void ReadNamedTemplate(TokenReader tokens, GoPipelines parser, Extent at)
    {
        var keyword = tokens.Take().Text;
        var name = tokens.Take().Text;
        var dot = tokens.IsAtEnd ? Node.Null : parser.ParsePipeline();
        var run = keyword == "define" ? Node.Unknown : _builder.CallOf(new BlockDirective(at, name), new Item(dot));
        if (keyword == "template")
        {
            _builder.Add(run);
            return;
        }

        _builder.Open(Construct, body =>
        {
            template.Blocks[name] = WithRoot(body);
            return run;
        });
    }
}
