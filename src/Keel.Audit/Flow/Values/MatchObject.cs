namespace Keel.Audit.Flow.Values;

/// <summary>The result of matching input against a regular expression, which knows what each group can hold.</summary>
/// <param name="groups">The restriction of each group by its number. Group 0 is the whole match.</param>
internal sealed class MatchObject(Restriction[] groups) : Referent
{
    /// <summary>Restricts the text that has been taken from a value, if that value is a match.</summary>
    /// <param name="key">The number of the group. Any other key stands for some part of the whole match.</param>
    public static Value TakeGroup(Value text, Value match, Value key)
    {
        if (!text.IsTainted || match.Referents.OfType<MatchObject>().ToList() is not [var only])
        {
            return text;
        }

        return text.WithTaints(text.Taints.Restricted(only.RestrictionOf(key)));
    }

    private Restriction RestrictionOf(Value key) =>
        key.Constant is long number && number >= 0 && number < groups.Length ? groups[number] : groups[0];
}
