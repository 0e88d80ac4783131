using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>The text of a value that input is checked against, or replaced by.</summary>
internal static class KnownText
{
    /// <summary>The type that models give to a library's constant for the separator of paths.</summary>
    private const string SeparatorType = "$path-separator";

    /// <summary>The text, with a <see cref="Value.Gap"/> for each part that is not known.</summary>
    public static string Of(Value value) =>
        value.Text ?? value.PartialText ?? (IsSeparator(value) ? "/" : Value.GapText);

    public static bool IsSeparator(Value value) =>
        Array.Exists(value.Referents, referent => referent is ApiPath { Name: SeparatorType });
}
