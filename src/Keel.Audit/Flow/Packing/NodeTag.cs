namespace Keel.Audit.Flow.Packing;

/// <summary>
/// The first number of a packed node, which identifies its kind. Most tags have the name of the node's type.
/// </summary>
internal enum NodeTag
{
    /// <summary>An optional node that is absent.</summary>
    None,
    Unknown,

    // The four kinds of literal.
    Text,
    Number,
    Truth,
    Null,

    Name,
    Member,
    Element,
    Slice,
    Call,
    Super,
    Collection,
    Concat,
    PatternText,
    Binary,
    Not,
    Typed,
    CollectionType,
    Lambda,
    Class,
    Import,
    Decorated,
    Unpack,
    Include,
    Assign,
    Alias,
    AddressOf,
    Dereference,
    Block,
    If,
    Loop,
    ForEach,
    Switch,
    Try,
    Caught,
    Labelled,
    Jump,
    Opaque,

    /// <summary>The node is in a block of its own, whose number follows.</summary>
    Stored,
}
