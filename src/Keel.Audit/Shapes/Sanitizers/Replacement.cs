using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>A replacement of a known pattern in a string.</summary>
/// <param name="Subject">The string that is searched.</param>
/// <param name="With">The text that is put in. It is null if it is computed, as by a callback.</param>
internal sealed record Replacement(Invocation Call, Term Subject, TextPattern Pattern, string? With, bool IsFirstOnly)
{
    /// <summary>Stands for computed text, which is assumed to be harmless.</summary>
    private const string UnknownText = "_";

    public string ApplyTo(string text) => Pattern.Replace(text, With ?? UnknownText, IsFirstOnly);

    /// <summary>Whether it matches exactly this text, when that stands in the middle of a string.</summary>
    public bool Targets(string text) => Pattern.FirstMatch($"a{text}a") == text;
}
