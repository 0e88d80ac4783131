using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Keel.Tools.Web;

/// <summary>The readable part of a page, as Markdown.</summary>
internal sealed partial class PageText(Uri address)
{
    private const int MaxDepth = 100;

    public static async Task<string> ToMarkdownAsync(string html, Uri address, CancellationToken cancel)
    {
        // The parser heeds no cancellation within a text, and deep nesting slows it badly.
        using var page = await Task.Run(() => new HtmlParser().ParseDocument(html), cancel).WaitAsync(cancel);
        var text = new PageText(address).Inside((INode?)page.QuerySelector("main") ?? page.Body ?? (INode)page, 0);
        return Gaps().Replace($"{(page.Title is { Length: > 0 } title ? $"# {title}\n\n" : "")}{text}", "\n\n").Trim();
    }

    private static string Line(string text) => Spaces().Replace(text, " ").Trim();

    private static string Marked(string text, string mark) =>
        string.IsNullOrWhiteSpace(text) ? text : $"{mark}{Line(text)}{mark}";

    private string Inside(INode parent, int depth) =>
        depth > MaxDepth
            ? " … "
            : string.Concat(
                parent.ChildNodes.Select(node =>
                    node switch
                    {
                        IElement element when !element.HasAttribute("hidden") => Of(element, depth + 1),
                        IText text => node.PreviousSibling
                            is IElement { LocalName: "p" or "div" or "ul" or "ol" or "br" or "pre" or "table" }
                            ? Spaces().Replace(text.Data, " ").TrimStart()
                            : Spaces().Replace(text.Data, " "),
                        _ => "",
                    }
                )
            );

    private string Of(IElement element, int depth) =>
        element.LocalName switch
        {
            "script"
            or "style"
            or "noscript"
            or "template"
            or "svg"
            or "nav"
            or "footer"
            or "iframe"
            or "select"
            or "button" => "",
            ['h', >= '1' and <= '6' and var level] =>
                $"\n\n{new string('#', level - '0')} {Line(Inside(element, depth))}\n\n",
            "pre" => $"\n\n```\n{Raw(element, depth).Trim('\n')}\n```\n\n",
            "code" or "kbd" => Marked(Raw(element, depth), "`"),
            "strong" or "b" => Marked(Inside(element, depth), "**"),
            "em" or "i" => Marked(Inside(element, depth), "*"),
            "a" when Link(element.GetAttribute("href")) is { } target => Line(Inside(element, depth))
                is { Length: > 0 } label
                ? $"[{label}]({target})"
                : "",
            "img" => element.GetAttribute("alt") is { Length: > 0 } alt
                ? $"![{Line(alt)}]({Link(element.GetAttribute("src"))})"
                : "",
            "br" => "\n",
            "ul" or "ol" =>
                $"\n{string.Concat(element.Children.Select((item, index) => $"{(element.LocalName == "ul" ? "-" : $"{index + 1}.")} {Inside(item, depth).Trim().Replace("\n", "\n  ")}\n"))}\n",
            "blockquote" => $"\n\n> {Inside(element, depth).Trim().Replace("\n", "\n> ")}\n\n",
            "tr" =>
                $"| {string.Join(" | ", element.Children.Select(cell => Line(Inside(cell, depth)).Replace("|", "\\|")))} |\n"
                    + (
                        element.Children.All(cell => cell.LocalName == "th")
                            ? $"|{string.Concat(element.Children.Select(_ => "---|"))}\n"
                            : ""
                    ),
            "thead" or "tbody" or "tfoot" => string.Concat(element.Children.Select(row => Of(row, depth + 1))),
            "p"
            or "div"
            or "section"
            or "article"
            or "table"
            or "dl"
            or "dt"
            or "dd"
            or "hr"
            or "details"
            or "figure"
            or "header" => $"\n\n{Inside(element, depth).Trim()}\n\n",
            _ => Inside(element, depth),
        };

    private static string Raw(INode parent, int depth) =>
        depth > MaxDepth
            ? ""
            : string.Concat(
                parent.ChildNodes.Select(node =>
                    node is IText text ? text.Data
                    : node is IElement { LocalName: "br" } ? "\n"
                    : Raw(node, depth + 1)
                )
            );

    private string? Link(string? given) =>
        given is [not '#', ..] && Uri.TryCreate(address, given, out var target) && target.Scheme is "http" or "https"
            ? target.AbsoluteUri
            : null;

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\n(?>[ \t]*\n)+")]
    private static partial Regex Gaps();
}
