namespace Keel.Audit.Flow.Templates.Html;

/// <summary>
/// Reads the fixed text of a template as a browser would, and tells the <see cref="HtmlContext"/> at each tag of the
/// template. It is a struct, so that each branch of a condition can start from a copy.
/// </summary>
internal struct HtmlTracker()
{
    /// <summary>Only the start of a name or a value decides a context, so no more than this is kept.</summary>
    private const int KeptLength = 32;

    /// <summary>Stands for the text that a tag of the template prints.</summary>
    private const string UnknownText = "_";

    private State _state;
    private string _element = "";
    private string _attribute = "";
    private string _value = "";
    private string _scriptType = "";
    private char _quote;
    private ScriptTracker _script;

    private enum State
    {
        Text,
        Comment,
        ElementName,
        BetweenAttributes,
        AttributeName,
        AfterAttributeName,
        BeforeValue,
        QuotedValue,
        UnquotedValue,

        /// <summary>The content of an element such as <c>script</c>, which only its end tag ends.</summary>
        RawText,
    }

    public bool HasSeenTag { get; private set; }

    public readonly HtmlContext Context =>
        _state switch
        {
            State.RawText when IsJavaScript && _script.RunsText => HtmlContext.Script,
            State.BetweenAttributes or State.AttributeName or State.AfterAttributeName => HtmlContext.Tag,
            State.BeforeValue or State.UnquotedValue => HtmlContext.UnquotedAttribute,
            State.QuotedValue => ContextOfAttribute(_element, _attribute, _value),
            _ => HtmlContext.Text,
        };

    private readonly bool IsJavaScript =>
        _element == "script" && (_scriptType is "" or "module" || _scriptType.EndsWith("/javascript"));

    /// <summary>The context in an attribute's quoted value. The names must be in lower case.</summary>
    /// <param name="valueSoFar">The text between the opening quote and the place that is asked for.</param>
    public static HtmlContext ContextOfAttribute(string element, string attribute, string valueSoFar)
    {
        var isUrl = IsFollowedUrl(element, attribute);
        var isScriptUrl = isUrl && valueSoFar.StartsWith("javascript:", StringComparison.OrdinalIgnoreCase);
        var isHandler = attribute.StartsWith("on", StringComparison.Ordinal) && attribute.All(char.IsAsciiLetter);
        if (isHandler || isScriptUrl)
        {
            return HtmlContext.EventHandler;
        }

        if (attribute == "srcdoc")
        {
            return HtmlContext.InlineDocument;
        }

        return isUrl && valueSoFar.Length == 0 ? HtmlContext.UrlStart : HtmlContext.Text;
    }

    public void Read(ReadOnlySpan<char> text)
    {
        for (var index = 0; index < text.Length; index++)
        {
            _state = Next(text[index..]);
        }
    }

    /// <summary>Passes over text that is not known, such as a printed value.</summary>
    public void ReadUnknown() => Read(UnknownText);

    /// <summary>Whether a <c>javascript:</c> URL, or a script from another site, runs from this attribute.</summary>
    private static bool IsFollowedUrl(string element, string attribute) =>
        attribute switch
        {
            "href" or "xlink:href" => element is "a" or "area" or "base",
            "src" => element is "script" or "iframe" or "frame" or "embed",
            "action" => element == "form",
            "data" => element == "object",
            _ => attribute == "formaction",
        };

    private static string Extended(string text, char character) =>
        text.Length < KeptLength ? text + char.ToLowerInvariant(character) : text;

    /// <summary>The state after the first character of the text. The others are only looked at.</summary>
    private State Next(ReadOnlySpan<char> text) =>
        _state switch
        {
            State.Text => ReadText(text),
            State.Comment => text.StartsWith("-->") ? State.Text : State.Comment,
            State.RawText => ReadRawText(text),
            State.QuotedValue => text[0] == _quote ? EndValue() : ReadValue(text[0], State.QuotedValue),
            _ => text[0] == '>' ? EndStartTag() : ReadInTag(text[0]),
        };

    private State ReadText(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("<!--"))
        {
            return State.Comment;
        }

        if (text is not ['<', var first, ..] || !char.IsAsciiLetter(first))
        {
            // An end tag is the surest sign of HTML, since other text has angle brackets too.
            HasSeenTag |= text.StartsWith("</");
            return State.Text;
        }

        _element = "";
        _scriptType = "";
        return State.ElementName;
    }

    private State ReadRawText(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("</") && text[2..].StartsWith(_element, StringComparison.OrdinalIgnoreCase))
        {
            HasSeenTag = true;
            return State.Text;
        }

        _script.Read(text[0]);
        return State.RawText;
    }

    private State ReadInTag(char character)
    {
        if (char.IsWhiteSpace(character))
        {
            return ReadSpaceInTag();
        }

        switch (_state)
        {
            case State.ElementName:
                _element = Extended(_element, character);
                return State.ElementName;
            case State.BeforeValue when character is '"' or '\'':
                _quote = character;
                return State.QuotedValue;
            case State.BeforeValue or State.UnquotedValue:
                return ReadValue(character, State.UnquotedValue);
            case State.AttributeName or State.AfterAttributeName when character == '=':
                HasSeenTag = true;
                _value = "";
                return State.BeforeValue;
            default:
                _attribute = Extended(_state == State.AttributeName ? _attribute : "", character);
                return State.AttributeName;
        }
    }

    private State ReadSpaceInTag() =>
        _state switch
        {
            State.ElementName => State.BetweenAttributes,
            State.AttributeName => State.AfterAttributeName,
            State.UnquotedValue => EndValue(),
            _ => _state,
        };

    private State ReadValue(char character, State state)
    {
        // A browser ignores white space in front of a URL.
        if (_value.Length > 0 || !char.IsWhiteSpace(character))
        {
            _value = Extended(_value, character);
        }

        return state;
    }

    private State EndValue()
    {
        if (_attribute == "type")
        {
            _scriptType = _value;
        }

        return State.BetweenAttributes;
    }

    private State EndStartTag()
    {
        _script = default;
        return _element is "script" or "style" or "textarea" or "title" ? State.RawText : State.Text;
    }
}
