namespace Keel.Audit.Flow.Libraries;

/// <summary>A getter or setter that is not in the source, because a tool such as Lombok generates it.</summary>
/// <param name="Field">
/// The field that the accessor reads or writes. Only a class with this field has the accessor.
/// </param>
internal sealed record GeneratedAccessor(string Field, bool IsSetter)
{
    /// <summary>
    /// The accessor that a method stands for, if a model says that it gets or sets a member. The field is named by
    /// what follows the verb: <c>getUserName</c> reads <c>userName</c>.
    /// </summary>
    public static GeneratedAccessor? Create(string methodName, Operation operation)
    {
        var firstCapital = methodName.AsSpan().IndexOfAnyInRange('A', 'Z');
        if (firstCapital < 0 || operation is not (Operation.GetMember or Operation.SetMember))
        {
            return null;
        }

        var field = char.ToLowerInvariant(methodName[firstCapital]) + methodName[(firstCapital + 1)..];
        return new GeneratedAccessor(field, IsSetter: operation == Operation.SetMember);
    }
}
