namespace Keel.Audit.Flow.Values;

/// <summary>
/// The length of some input. It is a number and holds no input, but a test of it can show the input short.
/// </summary>
internal sealed class InputLength(Taint[] measured) : Referent
{
    public Taint[] Measured => measured;

    /// <summary>The length of a value, where it is not a constant.</summary>
    public static Value Of(Value subject) =>
        subject.IsTainted ? new InputLength(subject.Taints).Reference : Value.Unknown;
}
