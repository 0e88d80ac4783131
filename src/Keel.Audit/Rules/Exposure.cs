using Keel.Audit.Flow.Libraries;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Says that a rule reports sensitive data, and not input, where it reaches certain kinds of sink.</summary>
/// <param name="Sinks">
/// The kinds of sink. One that is no other rule's <c>sink</c>, such as <c>reply</c>, is an outlet: only sensitive data
/// matters there.
/// </param>
/// <param name="CountsFields">
/// Whether data counts that is only in a field of an object. A reply is made from an object's fields, but a log shows
/// whatever the object chooses to print.
/// </param>
internal sealed record Exposure(SensitiveKind Data, string[] Sinks, bool CountsFields)
{
    /// <summary>Null for a rule that has no <c>exposes</c>.</summary>
    public static Exposure? Read(DataMap rule)
    {
        if (rule["exposes"] is not { } data)
        {
            return null;
        }

        var sinks = rule.Required("through").AsList().Select(kind => kind.AsText());
        var countsFields = rule["inside_objects"]?.AsFlag() ?? false;
        return new Exposure(SensitiveKinds.Read(data), [.. sinks], countsFields);
    }
}
