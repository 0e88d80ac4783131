using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>One field of an access path.</summary>
/// <param name="Holder">
/// The object that the field was found in. It is the template if a similar object must be created.
/// </param>
internal readonly record struct FieldStep(HeapObject Holder, string Name);

/// <summary>
/// A place in a value, with the input that is there. The place is the value itself, a field, or a field's field.
/// Summaries speak of access paths, so that an object with input in one field does not taint the others.
/// </summary>
/// <param name="Fields">It is empty for the value itself.</param>
internal sealed record AccessPath(FieldStep[] Fields, Taint[] Taints)
{
    /// <summary>
    /// <see cref="SinkKinds.InField"/> if all the input here has that bit, and otherwise zero. It is the only bit that
    /// changes where input flows, so it is the only one that a summary must know in advance.
    /// </summary>
    public ulong InFieldBit => Array.TrueForAll(Taints, taint => taint.IsOnlyInField) ? SinkKinds.InField : 0;

    /// <summary>
    /// A text such as <c>customer.name:0</c>, made of the field names and <see cref="InFieldBit"/>. Two paths can share
    /// a summary exactly if their keys are equal.
    /// </summary>
    public string Key => field ??= $"{string.Join('.', Fields.Select(step => step.Name))}:{InFieldBit}";

    /// <summary>
    /// The paths for the input at one place. Input that is only in some field gets a path of its own. If it shared a
    /// placeholder with input that fills the whole object, it would seem to be in every field.
    /// </summary>
    public static IEnumerable<AccessPath> Separate(FieldStep[] fields, Taint[] taints) =>
        taints.GroupBy(taint => taint.IsOnlyInField).Select(group => new AccessPath(fields, [.. group]));

    /// <summary>Whether it leads through a real field, and not only through elements of containers.</summary>
    public bool CrossesField => Array.Exists(Fields, step => step.Holder.IsField(step.Name));
}
