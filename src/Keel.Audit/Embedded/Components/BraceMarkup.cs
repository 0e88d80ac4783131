using System.Text.RegularExpressions;
using Keel.Audit.Embedded.Markup;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Components;

/// <summary>
/// Markup whose expressions stand in braces, as in Svelte and Astro. An expression may hold quotes and angle brackets,
/// so the tags are read from a skeleton: a copy of the text in which each expression is overwritten.
/// </summary>
internal sealed partial class BraceMarkup
{
    private const char Filler = '_';

    private readonly string _source;
    private readonly string _skeleton;

    /// <param name="start">Where the markup begins.</param>
    /// <param name="hasMarkupInExpressions">
    /// Whether an expression between tags may hold further tags. It is then read as text.
    /// </param>
    public BraceMarkup(string source, int start, bool hasMarkupInExpressions)
    {
        _source = source;
        var skeleton = source.ToCharArray();
        skeleton.AsSpan(0, start).Fill(' ');
        IsComplete = TryOverwriteExpressions(skeleton, start, hasMarkupInExpressions);
        _skeleton = new string(skeleton);
        Tokens = MarkupReader.Read(_skeleton);
    }

    public List<MarkupToken> Tokens { get; }

    /// <summary>False if the end of an expression was not found, so that those after it are unknown too.</summary>
    public bool IsComplete { get; }

    /// <summary>The expressions in a range, without their braces.</summary>
    public IEnumerable<Extent> ExpressionsIn(Extent range) =>
        Overwritten()
            .AllMatchesIn(_skeleton, range)
            .Select(match => new Extent(match.Index + 1, match.Index + match.Length - 1));

    /// <summary>Writes a tag's handlers and sinks, and calls its component if it names one.</summary>
    public void WriteTag(StartTag tag, RenderWriter writer)
    {
        List<BoundAttribute> bound = [];
        foreach (var attribute in tag.Attributes.Select(ReadAttribute).OfType<BoundAttribute>())
        {
            writer.Code.Anchor = attribute.At;
            var expression = attribute.Parts.Find(part => part.IsCode).At;
            if (attribute.Name is "set:html" or "bind:innerHTML")
            {
                writer.PrintUnescaped(expression);
            }
            else if (HandlerName().IsMatch(attribute.Name ?? ""))
            {
                writer.HandleWith(expression);
            }
            else
            {
                bound.Add(attribute with { Name = attribute.Name?.Replace("bind:", "") });
            }
        }

        if (ComponentName().IsMatch(tag.Name))
        {
            writer.RenderComponent(tag.Name, tag.Opening, bound);
        }
        else
        {
            writer.RenderElement(tag.Name, bound);
        }
    }

    /// <summary>
    /// Matches an opening brace, or else a comment, a script or a style, in which braces mean nothing.
    /// </summary>
    [GeneratedRegex(
        @"(?<brace>\{)|<!--.*?(?:-->|\z)|<(?<raw>script|style)\b[^<>]*(?:/>|>.*?(?:</\k<raw>|\z))",
        RegexOptions.Singleline
    )]
    private static partial Regex BraceOrRawText();

    [GeneratedRegex(@"\{_*\}")]
    private static partial Regex Overwritten();

    [GeneratedRegex("^on:?[a-z]")]
    private static partial Regex HandlerName();

    [GeneratedRegex(@"^[A-Z]\w*(?:\.[A-Z]\w*)*$")]
    private static partial Regex ComponentName();

    private bool TryOverwriteExpressions(char[] skeleton, int position, bool hasMarkupInExpressions)
    {
        while (BraceOrRawText().Match(_source, position) is { Success: true } match)
        {
            position = match.Index + match.Length;
            var isValue = _source.AsSpan(0, match.Index).EndsWith('=');
            if (!match.Groups["brace"].Success || (hasMarkupInExpressions && !isValue))
            {
                continue;
            }

            var closing = Brackets.FindClosing(_source, match.Index);
            if (closing == Brackets.NotFound)
            {
                return false;
            }

            skeleton.AsSpan(position..closing).Fill(Filler);
            position = closing;
        }

        return true;
    }

    /// <summary>Null for an attribute without an expression.</summary>
    private BoundAttribute? ReadAttribute(TagAttribute attribute)
    {
        var expressions = ExpressionsIn(attribute.Name.StartsWith('{') ? attribute.At : attribute.Value).ToList();
        if (expressions.Count == 0)
        {
            return null;
        }

        if (attribute.Name.StartsWith('{'))
        {
            return ReadShorthand(expressions[0], attribute.At);
        }

        List<ValuePart> parts = [];
        var position = attribute.Value.Start;
        foreach (var expression in expressions)
        {
            parts.Add(new ValuePart(new Extent(position, expression.Start - 1), IsCode: false));
            parts.Add(new ValuePart(expression, IsCode: true));
            position = expression.End + 1;
        }

        // Without quotes, the value has taken in the slash of a tag that closes itself.
        var rest = new Extent(position, attribute.Value.End);
        if (_source.Slice(rest) is not "/")
        {
            parts.Add(new ValuePart(rest, IsCode: false));
        }

        parts.RemoveAll(part => !part.IsCode && part.At.Start == part.At.End);
        return new BoundAttribute(attribute.Name, attribute.At, parts);
    }

    /// <summary>Reads <c>{href}</c>, which is short for <c>href={href}</c>, or <c>{...attributes}</c>.</summary>
    private BoundAttribute? ReadShorthand(Extent expression, Extent at)
    {
        var text = _source.Slice(expression);
        if (text.StartsWith("..."))
        {
            var spread = expression with { Start = expression.Start + "...".Length };
            return new BoundAttribute(Name: null, at, [new ValuePart(spread, IsCode: true)]);
        }

        var isDirective = text.StartsWith('@');
        return isDirective ? null : new BoundAttribute($"{text.Trim()}", at, [new ValuePart(expression, IsCode: true)]);
    }
}
