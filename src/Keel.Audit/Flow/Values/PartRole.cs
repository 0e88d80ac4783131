namespace Keel.Audit.Flow.Values;

/// <summary>How an <see cref="InputPart"/> relates to the part that it was taken from.</summary>
internal enum PartRole
{
    /// <summary>A member, an element under a known key, or what some function made of the whole.</summary>
    Derived,

    /// <summary>An element or a character at an unknown position, as a loop visits them.</summary>
    Item,

    /// <summary>All of the whole's text, as a sequence of characters.</summary>
    Characters,

    /// <summary>All of the whole's text, as the pieces between its separators.</summary>
    Pieces,

    /// <summary>The whole after decoding. No check on the whole covers it, since escapes may hide anything.</summary>
    Decoded,
}
