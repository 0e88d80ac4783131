using Keel.Terminal.Drawing;
using Markdig;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Keel.Terminal.Markdown;

/// <summary>Renders the Markdown within one line: emphasis, code and links.</summary>
internal static class Inlines
{
    // A line is parsed again at each paint while it streams in, so a very long line is shown without parsing.
    private const int MaxParsedLength = 20_000;

    // A line without any of these has no markup, and need not be parsed.
    private const string MarkupCharacters = "*_`[\\~";

    private static readonly MarkdownPipeline Pipeline = BuildPipeline();

    public static Line Render(string text, Style style = Style.Plain)
    {
        var mayHaveMarkup = text.Length <= MaxParsedLength && text.AsSpan().ContainsAny(MarkupCharacters);
        if (!mayHaveMarkup)
        {
            return new Line(text, style);
        }

        try
        {
            if (MarkdownParser.Parse(text, Pipeline) is not [ParagraphBlock { Inline: { } content }])
            {
                return new Line(text, style);
            }

            var line = new Line();
            Append(line, content, style);
            return line;
        }
        catch (ArgumentException)
        {
            // The markup is nested more deeply than the parser allows.
            return new Line(text, style);
        }
    }

    /// <summary>
    /// Makes a parser that reads every line as a paragraph. It does not parse HTML, so that <c>List&lt;T&gt;</c> stays
    /// as it is. It does parse <c>~~strikethrough~~</c>.
    /// </summary>
    private static MarkdownPipeline BuildPipeline()
    {
        var builder = new MarkdownPipelineBuilder();
        builder.BlockParsers.RemoveAll(parser => parser is not ParagraphBlockParser);
        builder.InlineParsers.RemoveAll(parser => parser is AutolinkInlineParser or HtmlEntityParser);

        var strikethrough = new EmphasisDescriptor('~', minimumCount: 2, maximumCount: 2, enableWithinWord: true);
        builder.InlineParsers.Find<EmphasisInlineParser>()!.EmphasisDescriptors.Add(strikethrough);
        return builder.Build();
    }

    private static void Append(Line line, Inline inline, Style style)
    {
        switch (inline)
        {
            case LiteralInline literal:
                line.Add(literal.Content.ToString(), style);
                break;

            case CodeInline code:
                line.Add(code.Content, style | Style.Accent);
                break;

            case EmphasisInline emphasis:
                AppendChildren(line, emphasis, style | StyleOf(emphasis));
                break;

            case LinkInline link:
                AppendLink(line, link, style);
                break;

            case DelimiterInline unmatched:
                line.Add(unmatched.ToLiteral(), style);
                AppendChildren(line, unmatched, style);
                break;

            case ContainerInline container:
                AppendChildren(line, container, style);
                break;

            // The only other kind of inline is a line break.
            default:
                line.Add(" ");
                break;
        }
    }

    /// <summary>The address is always shown, so that a link cannot hide where it leads.</summary>
    private static void AppendLink(Line line, LinkInline link, Style style)
    {
        AppendChildren(line, link, style | Style.Underline);

        var labelIsAddress = link.FirstChild?.ToString() == link.Url;
        if (!labelIsAddress)
        {
            line.Add($" ({link.Url})", Style.Dim);
        }
    }

    private static void AppendChildren(Line line, ContainerInline container, Style style)
    {
        foreach (var child in container)
        {
            Append(line, child, style);
        }
    }

    private static Style StyleOf(EmphasisInline emphasis)
    {
        if (emphasis.DelimiterChar == '~')
        {
            return Style.Struck;
        }

        return emphasis.DelimiterCount == 2 ? Style.Bold : Style.Italic;
    }
}
