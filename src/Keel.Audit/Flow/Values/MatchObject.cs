namespace Keel.Audit.Flow.Values;

/// <summary>The result of matching input against a regular expression, which knows what each group can hold.</summary>
/// <param name="groups">The restriction of each group by its number. Group 0 is the whole match.</param>
internal sealed class MatchObject(Restriction[] groups) : Referent
{
    /// <summary>
    /// In <c>m.group(1)</c>, <paramref name="source"/> is <c>m</c>, and <paramref name="result"/> is what the call
    /// returns. If the source is a match, this adds the group's restriction to the result's taints.
    /// </summary>
    /// <param name="key">The number of the group. Any other key stands for some part of the whole match.</param>
    public static Value RestrictToGroup(Value result, Value source, Value key)
    {
        if (!result.IsTainted)
        {
            return result;
        }

        var matches = source.Referents.OfType<MatchObject>().ToList();
        if (matches.Count != 1)
        {
            return result;
        }

        var restriction = matches[0].RestrictionOf(key);
        return result.WithTaints(result.Taints.Restricted(restriction));
    }

    private Restriction RestrictionOf(Value key) =>
        key.Constant is long number && number >= 0 && number < groups.Length ? groups[number] : groups[0];
}
