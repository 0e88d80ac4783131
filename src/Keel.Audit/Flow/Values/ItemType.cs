namespace Keel.Audit.Flow.Values;

/// <summary>The part of a collection's declared type that names the class of its items.</summary>
internal sealed class ItemType(ClassObject type) : Referent
{
    public ClassObject Type => type;
}
