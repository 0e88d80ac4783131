using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Values;

/// <summary>A file or folder of the scanned program, as the value of an import.</summary>
internal sealed class ModuleObject(Unit? unit, string folder) : Referent
{
    /// <summary>Null for a folder.</summary>
    public Unit? Unit => unit;

    public string Folder => folder;
}
