using Keel.Terminal.Drawing;
using Markdig;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Keel.Terminal.Markdown;

/// <summary>Emphasis, code and links within one line.</summary>
internal static class Inlines
{
    private const int MaxLength = 20_000;

    private static readonly MarkdownPipeline Pipeline = Build();

    public static Line Render(string text, Style style = Style.Plain)
    {
        try
        {
            return
                text.Length <= MaxLength
                && text.AsSpan().ContainsAny("*_`[\\~")
                && MarkdownParser.Parse(text, Pipeline) is [ParagraphBlock { Inline: { } inlines }]
                ? Append(new Line(), inlines, style)
                : new Line(text, style);
        }
        catch (ArgumentException)
        {
            // It is nested more deeply than the parser goes.
            return new Line(text, style);
        }
    }

    /// <summary>Without HTML, so that <c>List&lt;T&gt;</c> stays as it is.</summary>
    private static MarkdownPipeline Build()
    {
        var builder = new MarkdownPipelineBuilder();
        builder.BlockParsers.RemoveAll(parser => parser is not ParagraphBlockParser);
        builder.InlineParsers.RemoveAll(parser => parser is AutolinkInlineParser or HtmlEntityParser);
        builder
            .InlineParsers.Find<EmphasisInlineParser>()!
            .EmphasisDescriptors.Add(new EmphasisDescriptor('~', 2, 2, enableWithinWord: true));
        return builder.Build();
    }

    private static Line Append(Line line, Inline inline, Style style) =>
        inline switch
        {
            LiteralInline literal => line.Add(literal.Content.ToString(), style),
            CodeInline code => line.Add(code.Content, style | Style.Accent),
            EmphasisInline emphasis => Children(
                line,
                emphasis,
                style
                    | (
                        emphasis.DelimiterChar == '~' ? Style.Struck
                        : emphasis.DelimiterCount == 2 ? Style.Bold
                        : Style.Italic
                    )
            ),

            // The address is always shown, so that a link cannot hide where it leads.
            LinkInline link => Children(line, link, style | Style.Underline)
                .Add(link.FirstChild?.ToString() == link.Url ? "" : $" ({link.Url})", Style.Dim),
            DelimiterInline unmatched => Children(line.Add(unmatched.ToLiteral(), style), unmatched, style),
            ContainerInline container => Children(line, container, style),
            _ => line.Add(" "),
        };

    private static Line Children(Line line, ContainerInline container, Style style) =>
        container.Aggregate(line, (sum, child) => Append(sum, child, style));
}
