namespace Keel.Audit.Flow.Libraries;

/// <summary>The kinds of thing that a value may refer to, as far as a condition can tell them apart.</summary>
[Flags]
internal enum ReferentKind
{
    None = 0,

    /// <summary>Something that the scanned program does not define, known by its <see cref="ApiPath"/>.</summary>
    Library = 1,

    List = 2,

    /// <summary>A container that is not a list: a map, a set or an object literal.</summary>
    Map = 4,

    /// <summary>Any other object, or a class of the scanned program.</summary>
    Object = 8,

    /// <summary>A function, or anything else that fits none of the other kinds.</summary>
    Function = 16,
}

/// <summary>
/// The view of a value that a model's condition can test. A value has one text, and may refer to several things (its
/// referents), which are numbered from zero. The solver implements this with a struct, so that testing a condition
/// needs no boxing.
/// </summary>
internal interface IOperand
{
    /// <summary>
    /// The text of the value, with <see cref="TextTest.UnknownPart"/> in place of each part that is not known.
    /// Numbers, booleans and null are spelled out. Any other value that is not a string is one unknown part.
    /// </summary>
    string Text { get; }

    /// <summary>Whether the operand is written as an interpolated string, and is not just the value of one.</summary>
    bool IsInterpolated { get; }

    /// <summary>The kinds of sensitive data that the value itself holds.</summary>
    SensitiveKind Data { get; }

    int ReferentCount { get; }

    ReferentKind KindOf(int referent);

    /// <summary>The dotted path of a library value, or the name of an object's class. Empty if it has none.</summary>
    string NameOf(int referent);

    /// <summary>The <see cref="Text"/> of an item of a list. An item that is missing is one unknown part.</summary>
    string ItemTextOf(int referent, int index);

    /// <summary>The keys of a map.</summary>
    IEnumerable<string> KeysOf(int referent);

    /// <summary>
    /// The unqualified names of the library constants, such as <c>LIBXML_NOENT</c>, among a map's values.
    /// </summary>
    IEnumerable<string> FlagsOf(int referent);
}
