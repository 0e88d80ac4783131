namespace Keel.Audit.Flow.Code;

/// <summary>A file's top level, or its functions of one name: the grain at which a rescan works out what an edit can affect.</summary>
internal sealed class Part(Unit unit, string name)
{
    public const string TopLevel = "<top>";

    public Unit Unit => unit;

    public string Name => name;

    /// <summary>The code that its analysis ran or read, beside its own file's top level.</summary>
    public HashSet<Part> Uses { get; } = [];
}
