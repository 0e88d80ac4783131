using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>Lowers a template of Handlebars or Mustache.</summary>
internal sealed partial class HandlebarsScanner(Template template, string source)
{
    private readonly TemplateBuilder _builder = new(template);
    private readonly HandlebarsContexts _contexts = new();

    public Node Lower()
    {
        var position = 0;
        while (TagStart().Match(source, position) is { Success: true } opener)
        {
            _builder.ReadText(source.AsSpan(position, opener.Index - position));
            var mark = opener.Groups["mark"].Value;
            var contentStart = opener.Index + opener.Length;
            var closer = (mark == "!--" ? CommentEnd() : TagEnd()).Match(source, contentStart);
            if (!closer.Success || _builder.IsTooDeep)
            {
                _builder.MarkUnreadable();
                break;
            }

            position = closer.Index + closer.Length;
            if (!mark.StartsWith('!'))
            {
                ReadTag(mark, new Extent(contentStart, closer.Index), new Extent(opener.Index, position));
            }
        }

        _builder.ReadText(source.AsSpan(position));
        return _builder.Finish();
    }

    [GeneratedRegex(@"(?<!\\)\{\{~?(?<mark>!--|\#[>*]|[!{&#^/>])?")]
    private static partial Regex TagStart();

    [GeneratedRegex(@"\}?~?\}\}")]
    private static partial Regex TagEnd();

    [GeneratedRegex(@"--~?\}\}")]
    private static partial Regex CommentEnd();

    private void ReadTag(string mark, Extent content, Extent at)
    {
        var tokens = new TokenReader(source, content);
        var parser = new HandlebarsExpressions(tokens, _builder, _contexts);
        switch (mark)
        {
            case "/":
                _builder.Close(parser.ReadPath());
                break;
            case "^" when tokens.IsAtEnd:
            case "" when tokens.TryTake("else"):
                _builder.AddBranch(tokens.IsAtEnd ? null : Node.Unknown);
                break;
            case "#" or "^" or "#*":
                OpenSection(tokens, parser, isInverted: mark == "^");
                break;
            case ">" or "#>":
                ReadPartial(parser, at, hasBody: mark == "#>");
                break;
            default:
                _builder.Print(parser.ParseCall(), at, mark == "" ? Escaping.Default : Escaping.Off);
                break;
        }

        if (tokens.HasFailed)
        {
            _builder.MarkUnreadable();
        }
    }

    private void OpenSection(TokenReader tokens, HandlebarsExpressions parser, bool isInverted)
    {
        var start = tokens.Current.Start;
        var name = parser.ReadPath();
        var arguments = parser.ParseArguments();
        var subject = arguments is [var first, ..] ? first.Value : parser.Resolve(name, tokens.From(start));
        if (name is "if" or "unless" || isInverted)
        {
            _builder.OpenCondition(name, name == "if" ? subject : new Not(subject));
        }
        else if (name is "each" or "with" || arguments.Length == 0)
        {
            OpenContext(name, subject, parser.ReadBlockParameters());
        }
        else
        {
            // Most helpers with a body are conditions, which keep the context.
            _builder.OpenCondition(name, new Opaque([.. arguments.Select(item => item.Value)], CarriesData: false));
        }
    }

    /// <summary>A section of Mustache loops over a list, and enters any other value.</summary>
    private void OpenContext(string name, Node subject, List<string> parameters)
    {
        var variable = _contexts.Enter(parameters, seesOuterNames: name is not ("each" or "with"));
        Node item = name switch
        {
            "each" => new Name(ForEach.Value),
            "with" => subject,
            _ => new If(Node.Unknown, new Name(ForEach.Value), subject),
        };
        var start = parameters.Take(1).Append(variable).Select(alias => TemplateBuilder.Declare(alias, item, default));
        _builder.Open(name, body =>
        {
            _contexts.Leave();
            var pass = new Block([.. start, body]);
            return TemplateBuilder.Scoped(name == "with" ? pass : new ForEach(subject, pass));
        });
    }

    private void ReadPartial(HandlebarsExpressions parser, Extent at, bool hasBody)
    {
        var name = parser.ReadPath();
        var arguments = parser.ParseArguments();
        var named = new Collection(Array.FindAll(arguments, argument => argument.Key is not null), IsList: false);
        var context = arguments is [{ Key: null } first, ..] ? first.Value : parser.Resolve("this", at);
        var include = new IncludeDirective(at) { PassesModel = true };
        _builder.Add(_builder.CallOf(include, new Item(new Literal(name)), new Item(context), new Item(named)));
        if (hasBody)
        {
            _builder.Open(name, body => body);
        }
    }
}
