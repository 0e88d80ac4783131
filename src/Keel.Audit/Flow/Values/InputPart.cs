using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// The identity of some input, such as the query string, or of a part of it, such as its member <c>id</c>. The parts
/// of one source form a tree, and asking twice for the same part gives the same object.
/// </summary>
/// <remarks>
/// Checks are recorded against parts and not against variables. A check on a part therefore covers every value that
/// is made from it or from its own parts, and says nothing of its siblings.
/// </remarks>
internal sealed class InputPart(InputKind origin, InputPart? whole = null, ulong decides = 0)
{
    private readonly int _depth = whole is null ? 0 : whole._depth + 1;
    private NameTable<InputPart> _parts;

    public InputKind Origin => origin;

    /// <summary>
    /// The part that this one was taken from. It is null for the root, which is all the input of a source.
    /// </summary>
    public InputPart? Whole => whole;

    /// <summary>
    /// The kinds of sink for which a check on this part also makes <see cref="Whole"/> safe. For example, checking a
    /// URL's host can make the whole URL safe to request.
    /// </summary>
    public ulong Decides => decides;

    /// <summary>
    /// For the root of a parameter's open input, the length of the longest trace that is still reported.
    /// </summary>
    public int Reach { get; init; }

    public InputPart Root => whole?.Root ?? this;

    /// <summary>
    /// Gets or creates the child part with this name. If this part is already at the maximum depth, the result is a
    /// child of its parent instead.
    /// </summary>
    public InputPart GetPart(string name, ulong decides)
    {
        if (_depth >= Budgets.InputPartDepth)
        {
            return whole!.GetPart(name, decides);
        }

        return _parts.Find(name) ?? _parts.Add(name, new InputPart(origin, this, decides));
    }
}
