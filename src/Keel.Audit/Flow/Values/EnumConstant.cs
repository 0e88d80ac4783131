namespace Keel.Audit.Flow.Values;

/// <summary>
/// The <see cref="Value.Constant"/> of a member of an enum. As a constant it is lost when the value is joined with any
/// other, which a reference to the member's object would not be.
/// </summary>
internal sealed record EnumConstant(string Name);
