namespace Keel.Audit.Flow.Code;

/// <summary>
/// A file's top level, or all of its functions of one name. The solver records which parts each part uses, so that a
/// later scan can work out what an edit affects.
/// </summary>
internal sealed class Part(Unit unit, string name)
{
    /// <summary>The name of the part that is a file's top level.</summary>
    public const string TopLevel = "<top>";

    /// <summary>The name of the part that stands for the runs of a file's entry points with open input.</summary>
    public const string EntryPoints = "<entries>";

    public Unit Unit => unit;

    public string Name => name;

    /// <summary>The code that its analysis ran or read, apart from its own file's top level.</summary>
    public HashSet<Part> Uses { get; } = [];
}
