using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.FrontEnds;
using Keel.Audit.Flow.Templates.Scanned;

namespace Keel.Audit.Flow.Templates.Embedded;

/// <summary>
/// The program that a template stands for, in the language that the template embeds. A translator copies the
/// template's own code into it, and adds calls of directives for the rest. That language's front end then lowers it.
/// </summary>
internal sealed partial class HostCode
{
    private readonly Template _template;
    private readonly string _source;
    private readonly SourceMap _map;
    private readonly StringBuilder _code = new();

    public HostCode(Template template, string source)
    {
        _template = template;
        _source = source;
        _map = new SourceMap(source.Length);
        _code.Append(' ', source.Length + 1);
        Page = new TemplateBuilder(template);
    }

    /// <summary>Tracks the HTML, and lowers the expressions that are not in the host language.</summary>
    public TemplateBuilder Page { get; }

    public void ReadText(int start, int end) => Page.ReadText(_source.AsSpan(start, end - start));

    public void Write(string code) => _code.Append(code);

    /// <summary>Copies a piece of the template, with made-up code around it.</summary>
    public void Copy(string before, Extent piece, string after)
    {
        _code.Append(before);
        _map.AddCopy(_code.Length, piece);
        _code.Append(_source, piece.Start, piece.End - piece.Start);
        _code.Append(after);
        AddVariablesIn(piece);
    }

    /// <summary>The start of a call of a directive. Its operands and its closing parenthesis must follow.</summary>
    public string CallOf(Directive directive) => $"{Directive.FunctionName}({_template.Add(directive)}";

    /// <summary>An expression of the host language that evaluates code which has been lowered already.</summary>
    public string Evaluate(Node code, Extent at) => $"{CallOf(new EvaluateDirective(at, code))})";

    public void Print(Extent expression, Extent tag, Escaping escaping) =>
        Print(expression, Page.PrintHere(tag, escaping));

    public void Print(Extent expression, PrintDirective print)
    {
        // The line break ends a comment that the expression may end with.
        var isEmpty = _source.AsSpan(expression.Start, expression.End - expression.Start).IsWhiteSpace();
        if (!isEmpty)
        {
            Copy($"{CallOf(print)}, (", expression, "\n));\n");
        }
    }

    /// <summary>A statement that includes a template by a fixed name.</summary>
    public string Include(IncludeDirective include, string name) =>
        $"{Evaluate(Page.CallOf(include, new Item(new Literal(name))), include.At)};\n";

    /// <param name="extension">That of a file in the host language.</param>
    public Node Lower(string extension)
    {
        Page.Finish();
        _template.SourceMap = _map;
        var file = new SourceFile($"template{extension}", _code.ToString());
        using var syntax = file.Parse()!;
        if (syntax.HasError)
        {
            Page.MarkUnreadable();
        }

        return FrontEnd.For(file.Language!.Name, _template.Unit).LowerBody(syntax.Root);
    }

    /// <summary>Matches a variable of PHP, other than a superglobal such as <c>$_GET</c>.</summary>
    [GeneratedRegex(@"\$[a-zA-Z]\w*")]
    private static partial Regex DollarVariable();

    /// <summary>Matches a name in lower case that is no member and is not called.</summary>
    [GeneratedRegex(@"(?<![\w.@$])[a-z_]\w*\b(?!\s*\()")]
    private static partial Regex PlainVariable();

    /// <summary>Matches a name of Ruby in lower case that is no member.</summary>
    [GeneratedRegex(@"(?<![\w.@$:])[a-z_]\w*\??")]
    private static partial Regex VariableOrHelper();

    /// <summary>Finding too many names does no harm, since each is only looked up among the handler's values.</summary>
    private void AddVariablesIn(Extent piece)
    {
        var pattern = _template.Engine switch
        {
            Engine.Blade => DollarVariable(),
            Engine.Erb => VariableOrHelper(),
            Engine.Ejs or Engine.Pug => PlainVariable(),
            _ => null,
        };
        var names = pattern?.Matches(_source[piece.Start..piece.End]).Select(match => match.Value) ?? [];
        _template.Variables.UnionWith(names.Where(name => name != "this"));
    }
}
