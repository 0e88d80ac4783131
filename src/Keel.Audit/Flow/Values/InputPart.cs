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
    /// <summary>The name of <see cref="PartRole.Pieces"/> is this, followed by their separator.</summary>
    public const string PiecesPrefix = "<split>";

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

    /// <summary>
    /// For such a root, whether the parameter is a constructor's. What it sets up, such as a folder, is the base for
    /// what later callers pass to the object's methods.
    /// </summary>
    public bool IsSetting { get; init; }

    /// <summary>
    /// For a root, the kinds of sink that its source cannot attack. Unlike the work of a sanitizer, this is not undone
    /// by decoding.
    /// </summary>
    public ulong HarmlessKinds { get; init; }

    /// <summary>For the root of a modelled source, how it was read, such as <c>getHeader(Host)</c>.</summary>
    public string SourceKey { get; init; } = "";

    /// <summary>For the root of sensitive data, what the data is.</summary>
    public SensitiveKind Data { get; init; }

    /// <summary>For such a root, whether it is a parameter that was judged by its name, with no caller known.</summary>
    public bool IsNamedParameter { get; init; }

    /// <summary>
    /// For the root of sensitive data, or of a placeholder that may stand for it: what tells whether a part that is
    /// taken from the data still shows it.
    /// </summary>
    public SensitiveNames? Names { get; init; }

    /// <summary>For a root, whether the input was read back from a database.</summary>
    public bool IsStored { get; init; }

    /// <summary>What the part is called within <see cref="Whole"/>.</summary>
    public string Name { get; private init; } = "";

    public PartRole Role { get; private init; }

    /// <summary>Whether it is an item of something that is not known to hold longer texts.</summary>
    public bool MayBeCharacter => (Role == PartRole.Item || IsIndexed) && whole!.Role != PartRole.Pieces;

    private bool IsIndexed => Name.Length > 0 && char.IsAsciiDigit(Name[0]);

    /// <summary>
    /// Whether it comes from a field of the root, and not from the root's own text or from a call on it.
    /// </summary>
    public bool IsInField => whole?.Whole is null ? IsNamedLikeField : whole.IsInField;

    private bool IsNamedLikeField => Name.Length > 0 && char.IsLetter(Name[0]) && !Name.Contains('(');

    public InputPart Root => whole?.Root ?? this;

    /// <summary>
    /// Gets or creates the child part with this name. If this part is already at the maximum depth, the result is a
    /// child of its parent instead.
    /// </summary>
    public InputPart GetPart(string name, ulong decides, PartRole role = PartRole.Derived)
    {
        if (_depth >= Budgets.InputPartDepth)
        {
            return whole!.GetPart(name, decides, role);
        }

        return _parts.Find(name) ?? _parts.Add(name, new InputPart(origin, this, decides) { Name = name, Role = role });
    }

    /// <summary>Whether this is the other part, or was taken from it in any number of steps.</summary>
    public bool IsWithin(InputPart other) => this == other || whole?.IsWithin(other) == true;

    /// <summary>Whether decoding lies between the root and this part.</summary>
    public bool IsDecoded() => Role == PartRole.Decoded || whole?.IsDecoded() == true;

    /// <summary>The part that is reached from another one by the same steps as this one is from its root.</summary>
    public InputPart MovedTo(InputPart start) =>
        whole is null ? start : whole.MovedTo(start).GetPart(Name, decides, Role);
}
