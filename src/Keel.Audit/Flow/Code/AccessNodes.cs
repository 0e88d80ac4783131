namespace Keel.Audit.Flow.Code;

/// <summary>A variable, or a function, class or module by its name.</summary>
internal sealed record Name(string Text) : Node;

/// <summary>A field, property or method: <c>target.name</c>.</summary>
internal sealed record Member(Node Target, string Name, Extent At) : LocatedNode(At);

/// <summary>An element of a list or map: <c>target[key]</c>.</summary>
/// <param name="Key">
/// Null if there is no key. A read then yields any element, and an assignment appends a new element.
/// </param>
internal sealed record Element(Node Target, Node? Key, Extent At) : LocatedNode(At);

/// <summary>A range of a list or string: <c>target[from:to]</c>. An absent bound is <see cref="Node.Null"/>.</summary>
internal sealed record Slice(Node Target, Node From, Node To) : Node;

/// <summary>The current object, with the look-up of members starting in the base class.</summary>
internal sealed record Super : Node;

/// <summary>A pointer, as in Go's <c>&amp;x</c>, or an argument that is passed by reference.</summary>
internal sealed record AddressOf(Node Target) : Node;

/// <summary>What a pointer points to: <c>*pointer</c>.</summary>
internal sealed record Dereference(Node Pointer) : Node;
