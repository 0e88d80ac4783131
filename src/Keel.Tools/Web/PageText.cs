using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Keel.Tools.Web;

/// <summary>
/// Converts the readable part of a web page to Markdown. Each block is written with blank lines on both sides, and runs
/// of blank lines are merged at the end.
/// </summary>
/// <param name="address">The page's address, which its links are relative to.</param>
internal sealed partial class PageText(Uri address)
{
    /// <summary>
    /// The conversion is recursive, and a hostile page could nest deeply enough to overflow the stack.
    /// </summary>
    private const int MaxDepth = 100;

    private static readonly string[] SkippedTags =
    [
        "script",
        "style",
        "noscript",
        "template",
        "svg",
        "nav",
        "footer",
        "iframe",
        "select",
        "button",
    ];

    private static readonly string[] PlainBlockTags =
    [
        "p",
        "div",
        "section",
        "article",
        "table",
        "dl",
        "dt",
        "dd",
        "hr",
        "details",
        "figure",
        "header",
    ];

    /// <summary>The text after one of these tags starts a new line, so its leading space is removed.</summary>
    private static readonly string[] LineEndingTags = ["p", "div", "ul", "ol", "br", "pre", "table"];

    public static async Task<string> ToMarkdownAsync(string html, Uri address, CancellationToken cancel)
    {
        // Deep nesting can make the parser very slow, and it cannot be cancelled. It runs as a separate task, so that
        // the wait for it can be cancelled.
        var parsing = Task.Run(() => new HtmlParser().ParseDocument(html), cancel);
        using var page = await parsing.WaitAsync(cancel);

        var content = (INode?)page.QuerySelector("main") ?? page.Body ?? (INode)page;
        var text = new PageText(address).ConvertChildren(content, depth: 0);
        var heading = string.IsNullOrEmpty(page.Title) ? "" : $"# {page.Title}\n\n";
        return BlankLines().Replace(heading + text, "\n\n").Trim();
    }

    private static string Block(string text) => $"\n\n{text}\n\n";

    private static string OneLine(string text) => Whitespace().Replace(text, " ").Trim();

    private static string Surround(string text, string mark) =>
        string.IsNullOrWhiteSpace(text) ? text : $"{mark}{OneLine(text)}{mark}";

    private static string ConvertText(IText text)
    {
        var collapsed = Whitespace().Replace(text.Data, " ");
        var startsLine = text.PreviousSibling is IElement previous && LineEndingTags.Contains(previous.LocalName);
        return startsLine ? collapsed.TrimStart() : collapsed;
    }

    /// <summary>The text below a node with its whitespace as it is, for code.</summary>
    private static string VerbatimText(INode parent, int depth)
    {
        if (depth > MaxDepth)
        {
            return "";
        }

        var text = new StringBuilder();
        foreach (var node in parent.ChildNodes)
        {
            var part = node switch
            {
                IText leaf => leaf.Data,
                IElement { LocalName: "br" } => "\n",
                _ => VerbatimText(node, depth + 1),
            };
            text.Append(part);
        }

        return text.ToString();
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Whitespace();

    /// <summary>A line break followed by one or more blank lines.</summary>
    [GeneratedRegex(@"\n(?>[ \t]*\n)+")]
    private static partial Regex BlankLines();

    private string ConvertChildren(INode parent, int depth)
    {
        if (depth > MaxDepth)
        {
            return " … ";
        }

        return string.Concat(parent.ChildNodes.Select(node => ConvertNode(node, depth + 1)));
    }

    private string ConvertNode(INode node, int depth) =>
        node switch
        {
            IElement element when !element.HasAttribute("hidden") => ConvertElement(element, depth),
            IText text => ConvertText(text),
            _ => "",
        };

    private string ConvertElement(IElement element, int depth)
    {
        var tag = element.LocalName;
        if (SkippedTags.Contains(tag))
        {
            return "";
        }

        if (PlainBlockTags.Contains(tag))
        {
            return Block(ConvertChildren(element, depth).Trim());
        }

        return tag switch
        {
            "h1" or "h2" or "h3" or "h4" or "h5" or "h6" => ConvertHeading(element, depth),
            "pre" => Block($"```\n{VerbatimText(element, depth).Trim('\n')}\n```"),
            "code" or "kbd" => Surround(VerbatimText(element, depth), "`"),
            "strong" or "b" => Surround(ConvertChildren(element, depth), "**"),
            "em" or "i" => Surround(ConvertChildren(element, depth), "*"),
            "a" => ConvertLink(element, depth),
            "img" => ConvertImage(element),
            "br" => "\n",
            "ul" or "ol" => ConvertList(element, depth),
            "blockquote" => ConvertQuote(element, depth),
            "tr" => ConvertRow(element, depth),
            "thead" or "tbody" or "tfoot" => ConvertRows(element, depth),
            _ => ConvertChildren(element, depth),
        };
    }

    private string ConvertHeading(IElement heading, int depth)
    {
        var level = int.Parse(heading.LocalName[1..]);
        return Block($"{new string('#', level)} {OneLine(ConvertChildren(heading, depth))}");
    }

    private string ConvertLink(IElement link, int depth)
    {
        var content = ConvertChildren(link, depth);
        if (ResolveLink(link.GetAttribute("href")) is not { } target)
        {
            return content;
        }

        var label = OneLine(content);
        return label is "" ? "" : $"[{label}]({target})";
    }

    private string ConvertImage(IElement image)
    {
        var description = image.GetAttribute("alt");
        if (string.IsNullOrEmpty(description))
        {
            return "";
        }

        return $"![{OneLine(description)}]({ResolveLink(image.GetAttribute("src"))})";
    }

    private string ConvertList(IElement list, int depth)
    {
        var text = new StringBuilder();
        foreach (var (index, item) in list.Children.Index())
        {
            var marker = list.LocalName == "ul" ? "-" : $"{index + 1}.";
            var indented = ConvertChildren(item, depth).Trim().Replace("\n", "\n  ");
            text.Append($"{marker} {indented}\n");
        }

        return $"\n{text}\n";
    }

    private string ConvertQuote(IElement quote, int depth)
    {
        var content = ConvertChildren(quote, depth).Trim();
        return Block($"> {content.Replace("\n", "\n> ")}");
    }

    private string ConvertRows(IElement section, int depth) =>
        string.Concat(section.Children.Select(row => ConvertElement(row, depth + 1)));

    private string ConvertRow(IElement row, int depth)
    {
        var cells = row.Children.Select(cell => OneLine(ConvertChildren(cell, depth)).Replace("|", "\\|"));
        var line = $"| {string.Join(" | ", cells)} |\n";
        var isHeader = row.Children.All(cell => cell.LocalName == "th");
        if (!isHeader)
        {
            return line;
        }

        var underlines = Enumerable.Repeat("---|", row.Children.Length);
        return $"{line}|{string.Concat(underlines)}\n";
    }

    /// <summary>
    /// Makes a link absolute. Returns null for a link within the page, or one that is not HTTP or HTTPS.
    /// </summary>
    private string? ResolveLink(string? reference)
    {
        if (string.IsNullOrEmpty(reference) || reference.StartsWith('#'))
        {
            return null;
        }

        return Uri.TryCreate(address, reference, out var target) && WebAddress.IsWeb(target)
            ? target.AbsoluteUri
            : null;
    }
}
