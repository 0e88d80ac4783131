namespace Keel.Audit.Flow.Templates.Html;

/// <summary>A kind of place in a page. In all but the first, escaping a value for HTML does not make it safe.</summary>
internal enum HtmlContext
{
    /// <summary>Text, a comment, an ordinary attribute in quotes, or a quoted string in a script.</summary>
    Text,

    /// <summary>The code of a script, or a template literal in it.</summary>
    Script,

    /// <summary>An event handler or a <c>javascript:</c> URL. The browser undoes the escaping before it runs.</summary>
    EventHandler,

    /// <summary>The start of a URL that the browser follows, where a value can choose the scheme.</summary>
    UrlStart,

    /// <summary>An attribute's value without quotes, which a space ends.</summary>
    UnquotedAttribute,

    /// <summary>Inside a tag, where an attribute's name is expected.</summary>
    Tag,

    /// <summary>The attribute <c>srcdoc</c>, which the browser decodes and shows as a page.</summary>
    InlineDocument,
}
