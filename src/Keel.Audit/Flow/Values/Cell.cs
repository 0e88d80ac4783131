namespace Keel.Audit.Flow.Values;

/// <summary>A variable, a field or an element. A value that refers to a cell is a pointer to it.</summary>
internal sealed class Cell(CellStore home) : Referent
{
    /// <summary>The scope or object that it belongs to.</summary>
    public CellStore Home => home;

    /// <summary>
    /// Null while unset. Set it directly only in a scope or object that has just been made. Every other write must go
    /// through the <see cref="UndoLog"/>, or it would leak from one branch into the next.
    /// </summary>
    public Value? Value { get; set; }

    /// <summary>The declared type of a variable, which is applied to whatever is assigned to it.</summary>
    public Value? Type { get; set; }

    /// <summary>
    /// Scratch space for the <see cref="UndoLog"/>, which numbers cells so that it can index an array by them without
    /// hashing.
    /// </summary>
    public long Number { get; set; }
}
