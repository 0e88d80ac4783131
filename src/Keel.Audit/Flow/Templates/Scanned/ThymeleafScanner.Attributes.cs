using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Html;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>The attributes of Thymeleaf, such as <c>th:each</c> and <c>th:utext</c>.</summary>
internal sealed partial class ThymeleafScanner
{
    /// <summary>These apply in this order, and before all others, wherever they stand in their tag.</summary>
    private static readonly string[] Precedence = ["fragment", "each", "if", "unless", "case", "object", "with"];

    [GeneratedRegex("^(?:th:|data-th-|layout:(?=decorate))(?<name>.+)")]
    private static partial Regex AttributeName();

    /// <summary>Matches an expression whose result becomes part of the expression around it.</summary>
    [GeneratedRegex(@"__(?<expression>[$*]\{[^}]*\})__")]
    private static partial Regex Preprocessed();

    /// <summary>Matches the start of <c>~{parts/header :: menu(…)}</c>, up to the arguments.</summary>
    [GeneratedRegex(@"^\s*(?:~\{)?\s*(?<template>[\w/.-]*)\s*(?:::\s*(?<fragment>[\w.#-]+))?\s*")]
    private static partial Regex FragmentReference();

    private static string PositionalName(int index) => $"<{index}>";

    private static int RankOf(TagAttribute attribute)
    {
        var index = Array.IndexOf(Precedence, attribute.Name);
        return index < 0 ? Precedence.Length : index;
    }

    private void ReadAttributes(OpenElement element, List<TagAttribute> attributes)
    {
        var own = attributes
            .Select(attribute => attribute with { Name = AttributeName().Match(attribute.Name).Groups["name"].Value })
            .Where(attribute => attribute.Name.Length > 0 && attribute.Value.End > attribute.Value.Start);
        foreach (var attribute in own.OrderBy(RankOf))
        {
            if (!TryReadPreprocessing(attribute))
            {
                ReadAttribute(element, attribute);
            }
        }
    }

    private void ReadAttribute(OpenElement element, TagAttribute attribute)
    {
        switch (attribute.Name)
        {
            case "fragment":
                OpenFragment(element, attribute);
                break;
            case "each":
                OpenLoop(element, attribute);
                break;
            case "if":
                OpenCondition(element, Parse(attribute.Value));
                break;
            case "unless":
                OpenCondition(element, new Not(Parse(attribute.Value)));
                break;
            case "case":
                OpenCondition(element, Node.Unknown);
                break;
            case "object":
                var selection = TemplateBuilder.Declare(JavaExpressions.Selection, Parse(attribute.Value), default);
                Open(element, body => TemplateBuilder.Scoped(selection, body));
                break;
            case "with":
                OpenScope(element, attribute);
                break;
            case "inline":
                element.InlineMode = TextOf(attribute.Value);
                break;
            case "text" or "utext":
                _builder.Print(
                    Parse(attribute.Value),
                    attribute.At,
                    attribute.Name == "text" ? Escaping.On : Escaping.Off
                );
                break;
            case "insert" or "replace" or "include" or "decorate":
                ReadInclude(attribute);
                break;
            default:
                ReadPlainAttribute(element, attribute);
                break;
        }
    }

    /// <summary>Such an attribute's expression is not known until the page runs, and input in it is code.</summary>
    private bool TryReadPreprocessing(TagAttribute attribute)
    {
        var matches = Preprocessed().Matches(TextOf(attribute.Value));
        foreach (var expression in matches.Select(match => match.Groups["expression"]))
        {
            var start = attribute.Value.Start + expression.Index;
            var value = Parse(new Extent(start, start + expression.Length));
            _builder.Add(_builder.CallOf(new FilterDirective(attribute.At, "preprocess"), new Item(value)));
        }

        return matches.Count > 0;
    }

    /// <summary>
    /// Thymeleaf refuses text from a variable in an event handler, so only URLs and documents matter.
    /// </summary>
    private void ReadPlainAttribute(OpenElement element, TagAttribute attribute)
    {
        var context = HtmlTracker.ContextOfAttribute(element.Name, attribute.Name, valueSoFar: "");
        if (context is HtmlContext.UrlStart or HtmlContext.InlineDocument)
        {
            var print = new PrintDirective(attribute.At, context, Escaping.On);
            _builder.Add(_builder.CallOf(print, new Item(Parse(attribute.Value))));
        }
    }

    private void Open(OpenElement element, Func<Node, Node> wrap)
    {
        _builder.Open(element.Name, wrap);
        element.Constructs++;
    }

    private void OpenCondition(OpenElement element, Node test) =>
        Open(element, body => new If(test, body, Else: Node.Unknown));

    private void OpenLoop(OpenElement element, TagAttribute attribute)
    {
        var name = TextOf(attribute.Value).Split(',', ':')[0].Trim();
        var colon = source.IndexOf(':', attribute.Value.Start, attribute.Value.End - attribute.Value.Start);
        var sequence = Parse(attribute.Value with { Start = Math.Max(colon + 1, attribute.Value.Start) });
        var item = TemplateBuilder.Declare(JavaExpressions.VariableName(name), new Name(ForEach.Value), attribute.At);
        Open(element, body => TemplateBuilder.Scoped(new ForEach(sequence, new Block([item, body]))));
    }

    private void OpenScope(OpenElement element, TagAttribute attribute)
    {
        List<Node> declarations = [];
        foreach (var binding in ParseItems(attribute.Value, closer: ""))
        {
            if (binding.Key is Literal { Value: string name })
            {
                declarations.Add(
                    TemplateBuilder.Declare(JavaExpressions.VariableName(name), binding.Value, attribute.At)
                );
            }
        }

        Open(element, body => TemplateBuilder.Scoped([.. declarations, body]));
    }

    /// <summary>
    /// A fragment runs in its place, and also as a block. A parameter may be passed by name or position.
    /// </summary>
    private void OpenFragment(OpenElement element, TagAttribute attribute)
    {
        var words = TextOf(attribute.Value).Split(['(', ',', ')'], StringSplitOptions.TrimEntries);
        var parameters = words.Skip(1).Where(word => word.Length > 0).Select(DeclareParameter).ToList();
        Open(element, body =>
        {
            template.Blocks[words[0]] = TemplateBuilder.Scoped([.. parameters, body]);
            return body;
        });
    }

    private Node DeclareParameter(string name, int index)
    {
        var byName = _builder.Variable(JavaExpressions.VariableName(name));
        var byPosition = _builder.Variable(JavaExpressions.VariableName(PositionalName(index)));
        return TemplateBuilder.Declare(byName.Text, new If(Node.Unknown, byName, byPosition), Extent.None);
    }

    private void ReadInclude(TagAttribute attribute)
    {
        var reference = FragmentReference().Match(TextOf(attribute.Value));
        var rest = attribute.Value with { Start = attribute.Value.Start + reference.Length };
        var arguments = TextOf(rest).StartsWith('(') ? ParseItems(rest with { Start = rest.Start + 1 }, ")") : [];
        var named = arguments.Select(
            (item, index) => item with { Key = item.Key ?? new Literal(PositionalName(index)) }
        );

        var name = reference.Groups["template"].Value;
        var file = new Literal(name is "" or "this" ? template.Unit.Path : name);
        var include = new IncludeDirective(attribute.At) { Block = reference.Groups["fragment"].Value };
        if (reference.Groups["fragment"].Success || name.Length > 0)
        {
            _builder.Add(_builder.CallOf(include, new Item(file), new Item(new Collection([.. named], IsList: false))));
        }
    }

    private string TextOf(Extent range) => source[range.Start..range.End];

    private Node Parse(Extent range) => Parse(range, (parser, tokens) =>
        {
            var value = parser.ParseExpression();
            tokens.ExpectEnd();
            return value;
        });

    private Item[] ParseItems(Extent range, string closer) => Parse(range, (parser, _) => parser.ParseItems(closer));

    private T Parse<T>(Extent range, Func<JavaExpressions, TokenReader, T> parse)
    {
        var tokens = new TokenReader(source, range);
        var result = parse(new JavaExpressions(tokens, _builder), tokens);
        if (tokens.HasFailed)
        {
            _builder.MarkUnreadable();
        }

        return result;
    }
}
