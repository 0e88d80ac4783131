using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Embedded.Markup;

/// <summary>A tag, or the text between two tags.</summary>
internal abstract record MarkupToken;

internal sealed record TextRun(Extent At) : MarkupToken;

internal sealed record EndTag(string Name) : MarkupToken;

/// <param name="Opening">The angle bracket and the name.</param>
/// <param name="Content">The content of an element such as a script, which is not markup. Empty for any other.</param>
internal sealed record StartTag(
    string Name,
    Extent Opening,
    List<TagAttribute> Attributes,
    bool IsSelfClosing,
    Extent Content
) : MarkupToken
{
    public bool IsScript => Name.Equals("script", StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns an attribute's value in lower case, or null if the tag lacks the attribute.</summary>
    public string? ValueOf(string attributeName, string source)
    {
        foreach (var attribute in Attributes)
        {
            if (attribute.Name.Equals(attributeName, StringComparison.OrdinalIgnoreCase))
            {
                return source.Slice(attribute.Value).Trim().ToString().ToLowerInvariant();
            }
        }

        return null;
    }
}
