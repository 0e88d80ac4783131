namespace Keel.Audit.Flow.Values;

/// <summary>
/// How a parameter's input has been joined to other text on its way. A parameter that outsiders fill is a flaw only
/// where the function treats it as a piece of a query, command or path. Later members count at more kinds of sink.
/// </summary>
internal enum Joining : byte
{
    /// <summary>It stands alone, or at the start of the text.</summary>
    None,

    /// <summary>It follows other text, which starts with input from the caller too.</summary>
    ToCallersText,

    /// <summary>It follows a base that the caller does not supply.</summary>
    ToBase,
}
