using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Markup;

/// <summary>
/// Splits markup into tags and text, and drops its comments. It builds no tree and never goes back, so its work is
/// bounded by the length of the text.
/// </summary>
internal sealed partial class MarkupReader
{
    private readonly string _text;
    private readonly List<MarkupToken> _tokens = [];
    private int _position;

    private MarkupReader(string text) => _text = text;

    public static List<MarkupToken> Read(string text)
    {
        var reader = new MarkupReader(text);
        while (reader._position < text.Length)
        {
            reader.ReadTextAndTag();
        }

        return reader._tokens;
    }

    /// <summary>Whether the element's content is not markup. A capitalised <c>Textarea</c> is a component.</summary>
    private static bool HasRawContent(string name) =>
        name is "script" or "SCRIPT" or "Script" or "style" or "STYLE" or "textarea" or "TEXTAREA";

    [GeneratedRegex(@"<!--|<(?<end>/)?(?<name>[a-zA-Z][\w:.-]*)")]
    private static partial Regex TagStart();

    private void ReadTextAndTag()
    {
        var match = TagStart().Match(_text, _position);
        var textEnd = match.Success ? match.Index : _text.Length;
        _tokens.Add(new TextRun(new Extent(_position, textEnd)));
        _position = textEnd + match.Length;
        if (!match.Success)
        {
            return;
        }

        var name = match.Groups["name"];
        if (!name.Success)
        {
            SkipPast("-->");
        }
        else if (match.Groups["end"].Success)
        {
            SkipPast(">");
            _tokens.Add(new EndTag(name.Value));
        }
        else
        {
            _tokens.Add(ReadStartTag(name.Value, match.ToExtent()));
        }
    }

    private StartTag ReadStartTag(string name, Extent opening)
    {
        var attributes = HtmlElements.ReadAttributes(_text, ref _position);
        SkipPast(">");
        var isSelfClosing = _text.AsSpan(0, _position).EndsWith("/>");
        var contentStart = _position;
        if (HasRawContent(name) && !isSelfClosing)
        {
            _position = IndexOrEnd($"</{name}");
        }

        return new StartTag(name, opening, attributes, isSelfClosing, new Extent(contentStart, _position));
    }

    private void SkipPast(string delimiter) =>
        _position = Math.Min(IndexOrEnd(delimiter) + delimiter.Length, _text.Length);

    private int IndexOrEnd(string delimiter)
    {
        var index = _text.IndexOf(delimiter, _position, StringComparison.OrdinalIgnoreCase);
        return index < 0 ? _text.Length : index;
    }
}
