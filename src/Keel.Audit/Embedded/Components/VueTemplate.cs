using System.Text.RegularExpressions;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Components;

/// <summary>Writes the directives and interpolations of a Vue component's template as JavaScript.</summary>
internal sealed partial class VueTemplate
{
    private const string RootName = "template";

    /// <summary>Deeper elements open no blocks, which also bounds the search for the element that a tag ends.</summary>
    private const int MaxDepth = 200;

    private readonly string _source;
    private readonly HashSet<string> _declaredNames;
    private readonly RenderWriter _writer;

    /// <summary>The open elements, each with the number of blocks that its directives have opened.</summary>
    private readonly Stack<(string Name, int Blocks)> _open = [];

    private VueTemplate(string source, HashSet<string> declaredNames)
    {
        _source = source;
        _declaredNames = declaredNames;
        _writer = new RenderWriter(source, decodesReferences: true);
    }

    /// <summary>Whether the template is written in a language such as Pug.</summary>
    public static bool IsInOtherLanguage(List<MarkupToken> tokens, string source)
    {
        var root = tokens.OfType<StartTag>().FirstOrDefault(tag => tag.Name == RootName);
        return root?.ValueOf("lang", source) is not (null or "html");
    }

    /// <param name="declaredNames">The names that the scripts declare, including imported components.</param>
    public static CodeWriter Write(List<MarkupToken> tokens, string source, HashSet<string> declaredNames)
    {
        var template = new VueTemplate(source, declaredNames);
        tokens.ForEach(template.Write);
        template._writer.CloseBlocks(template._open.Sum(element => element.Blocks));
        return template._writer.Code;
    }

    private static bool IsSlot(TagAttribute attribute) =>
        attribute.Name.StartsWith('#') || attribute.Name.StartsWith("v-slot") || attribute.Name == "slot-scope";

    /// <summary>Matches the value of <c>v-for</c>, such as <c>(item, index) in items</c>.</summary>
    [GeneratedRegex(@"^\s*\(?(?<variables>.{1,500}?)\)?\s(?:in|of)\s(?<items>.+)", RegexOptions.Singleline)]
    private static partial Regex LoopHead();

    /// <summary>Matches the name of a binding such as <c>:href</c>, without its modifiers.</summary>
    [GeneratedRegex(@"^(?:v-bind:|[:.])(?<name>[^.]+)")]
    private static partial Regex BindingName();

    /// <summary>Matches a handler that is a function or its name, and not a statement.</summary>
    [GeneratedRegex(@"^\s*(?:[\w$.]+\s*$|(?:async\s+)?(?:function\b|(?:\([^()]*\)|[\w$]+)\s*=>))")]
    private static partial Regex FunctionHandler();

    private void Write(MarkupToken token)
    {
        var isInTemplate = _open.Count > 0;
        switch (token)
        {
            case StartTag tag when isInTemplate || tag.Name == RootName:
                WriteStartTag(tag);
                break;
            case EndTag tag when _open.Any(element => element.Name == tag.Name):
                Close(tag.Name);
                break;
            case TextRun text when isInTemplate:
                WriteInterpolations(text.At);
                break;
        }
    }

    private void WriteStartTag(StartTag tag)
    {
        var blocks = 0;

        // The loop comes first, since the other directives may use its variables.
        foreach (var attribute in tag.Attributes.OrderByDescending(attribute => attribute.Name == "v-for"))
        {
            if (TryOpenBlock(attribute))
            {
                blocks++;
            }
        }

        List<BoundAttribute> bound = [];
        foreach (var attribute in tag.Attributes)
        {
            WriteDirective(attribute, bound);
        }

        if (FindComponent(tag.Name) is { } component)
        {
            _writer.RenderComponent(component, tag.Opening, bound);
        }
        else
        {
            _writer.RenderElement(tag.Name, bound);
        }

        foreach (var slot in tag.Attributes.Where(IsSlot))
        {
            _writer.OpenScope(slot.Value, "$slot");
            blocks++;
        }

        var isVoid = char.IsLower(tag.Name[0]) && HtmlElements.IsVoid(tag.Name);
        if (tag.IsSelfClosing || isVoid || _open.Count == MaxDepth)
        {
            _writer.CloseBlocks(blocks);
        }
        else
        {
            _open.Push((tag.Name, blocks));
        }
    }

    /// <summary>Closes an element, and those inside it that lack their end tags.</summary>
    private void Close(string name)
    {
        while (_open.TryPop(out var element))
        {
            _writer.CloseBlocks(element.Blocks);
            if (element.Name == name)
            {
                return;
            }
        }
    }

    private bool TryOpenBlock(TagAttribute attribute)
    {
        _writer.Code.Anchor = attribute.At;
        if (attribute.Name is "v-if" or "v-else-if")
        {
            _writer.OpenCondition(attribute.Value);
            return true;
        }

        if (attribute.Name == "v-for" && LoopHead().MatchIn(_source, attribute.Value) is { Success: true } head)
        {
            _writer.OpenLoop(head.Groups["items"].ToExtent(), head.Groups["variables"].ToExtent());
            return true;
        }

        return false;
    }

    private void WriteDirective(TagAttribute attribute, List<BoundAttribute> bound)
    {
        var (name, value, at) = attribute;
        _writer.Code.Anchor = at;
        if (name == "v-html")
        {
            _writer.PrintUnescaped(value);
        }
        else if (name == "v-bind")
        {
            bound.Add(new BoundAttribute(Name: null, at, [new ValuePart(value, IsCode: true)]));
        }
        else if (BindingName().MatchIn(_source, at with { End = at.Start + name.Length }) is { Success: true } binding)
        {
            // Without a value, ":href" is short for ':href="href"'.
            var boundName = binding.Groups["name"];
            var expression = at.End == at.Start + name.Length ? boundName.ToExtent() : value;
            bound.Add(new BoundAttribute(boundName.Value, at, [new ValuePart(expression, IsCode: true)]));
        }
        else if (name == "v-model")
        {
            bound.Add(new BoundAttribute("modelValue", at, [new ValuePart(value, IsCode: true)]));
        }
        else if (name.StartsWith('@') || name.StartsWith("v-on:"))
        {
            WriteHandler(value);
        }
        else if (name is "v-text" or "v-show")
        {
            _writer.Evaluate(value);
        }
    }

    private void WriteHandler(Extent handler)
    {
        if (FunctionHandler().IsMatch(_source.Slice(handler)))
        {
            _writer.HandleWith(handler);
        }
        else
        {
            _writer.Handle(handler);
        }
    }

    private void WriteInterpolations(Extent text)
    {
        while (true)
        {
            var opening = _source.Slice(text).IndexOf("{{");
            var start = text.Start + opening + "{{".Length;
            var length = opening < 0 ? -1 : _source.Slice(text with { Start = start }).IndexOf("}}");
            if (length < 0)
            {
                return;
            }

            var expression = new Extent(start, start + length);
            _writer.Code.Anchor = expression;
            _writer.Evaluate(expression);
            text = text with { Start = expression.End };
        }
    }

    /// <summary>
    /// The expression for a tag's component. Null for a name such as <c>header</c>, which is an element.
    /// </summary>
    private string? FindComponent(string tagName)
    {
        if (!tagName.Contains('-') && !tagName.Any(char.IsUpper))
        {
            return null;
        }

        var camelCase = RenderWriter.ToCamelCase(tagName);
        var pascalCase = char.ToUpperInvariant(camelCase[0]) + camelCase[1..];
        var imported = Array.Find([camelCase, pascalCase], _declaredNames.Contains);
        return imported ?? $"require(\"{RegisteredComponents.SpecifierPrefix}{pascalCase}\").default";
    }
}
