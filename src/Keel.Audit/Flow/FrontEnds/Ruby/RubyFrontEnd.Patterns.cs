using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>The patterns of Ruby's <c>case ... in</c>.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>Assigns the variables of a pattern such as <c>[a, { b: }]</c>. Whether it matches is unknown.</summary>
    private Node LowerInPattern(SyntaxNode pattern, Node subject) =>
        WithDepthLimit(() => BlockOf([.. BindPattern(pattern, subject), Node.Unknown]));

    private List<Node> BindPattern(SyntaxNode pattern, Node subject)
    {
        var parts = pattern.Parts();
        var namesClass = pattern["class"].Exists;
        switch (pattern.Kind)
        {
            case "identifier":
                return [AssignToLocal(pattern, subject, whole: pattern)];
            case "as_pattern":
                return parts.ConvertAll(part => LowerInPattern(part, subject));
            case "array_pattern" when !namesClass && !pattern.Has("splat_parameter"):
                return [.. parts.Select((part, index) => LowerInPattern(part, ElementAt(subject, index)))];
            case "hash_pattern" when !namesClass && !pattern.Has("hash_splat_parameter"):
                return parts.ConvertAll(entry => BindEntry(entry, subject));
            default:
                // Where the place of a variable is not known, it may get any of the subject's data.
                var names = pattern.Descendants("identifier").Concat(pattern.Descendants("hash_key_symbol"));
                return [.. names.Select(name => AssignToLocal(name, new Opaque([subject]), whole: name))];
        }
    }

    private Node BindEntry(SyntaxNode entry, Node subject)
    {
        var value = new Element(subject, Lower(entry["key"]), Extent.None);
        return entry["value"].Exists
            ? LowerInPattern(entry["value"], value)
            : AssignToLocal(entry["key"], value, entry);
    }
}
