namespace Keel.Audit.Terraform;

/// <summary>The functions of Terraform that select, combine or convert values without computing new ones.</summary>
internal static class HclFunctions
{
    /// <summary>Returns null if the function is another one, or if its result is not known.</summary>
    public static HclValue? Call(string name, List<HclValue> arguments, EvaluationBudget budget) =>
        (name, arguments) switch
        {
            // A policy is read as settings, so its encoding as JSON changes nothing.
            ("jsonencode" or "sensitive" or "nonsensitive", [var value]) => value,
            ("tostring" or "tonumber" or "tobool" or "tolist" or "toset" or "tomap", [var value]) => value,
            ("distinct" or "compact" or "sort", [var list]) => list,
            ("lower", [HclValue.Scalar text]) => text with { Text = text.Text.ToLowerInvariant() },
            ("upper", [HclValue.Scalar text]) => text with { Text = text.Text.ToUpperInvariant() },
            ("split", [HclValue.Scalar separator, HclValue.Scalar text]) => Split(separator, text, budget),
            ("concat" or "setunion", _) => Concatenate(arguments, budget),
            ("flatten", [HclValue.List lists]) => Concatenate(lists.Items, budget),
            ("merge", _) => Merge(arguments, budget),
            ("lookup", [HclValue.Map map, HclValue.Scalar key, var fallback]) => map.At(key.Text) ?? fallback,
            ("coalesce", _) => arguments.Find(value => value is not (HclValue.Null or HclValue.Scalar { Text: "" })),
            ("try", [var first, ..]) => first,
            _ => null,
        };

    private static HclValue.List? Split(HclValue.Scalar separator, HclValue.Scalar text, EvaluationBudget budget)
    {
        if (!budget.TrySpend(text.Text.Length))
        {
            return null;
        }

        return new HclValue.List([.. text.Text.Split(separator.Text).Select(piece => text with { Text = piece })]);
    }

    /// <summary>An unknown list stays as one item, so that the items of the others are still seen.</summary>
    private static HclValue.List? Concatenate(IEnumerable<HclValue> lists, EvaluationBudget budget)
    {
        List<HclValue> items = [];
        foreach (var value in lists)
        {
            var added = value is HclValue.List list ? list.Items : [value];
            if (!budget.TrySpend(added.Count))
            {
                return null;
            }

            items.AddRange(added);
        }

        return new HclValue.List(items);
    }

    /// <summary>An unknown map could replace or add any entry, so it makes the result unknown.</summary>
    private static HclValue.Map? Merge(List<HclValue> maps, EvaluationBudget budget)
    {
        Dictionary<string, HclValue> entries = [];
        foreach (var value in maps)
        {
            if (value is not HclValue.Map map || !budget.TrySpend(map.Entries.Count))
            {
                return null;
            }

            foreach (var (key, entry) in map.Entries)
            {
                entries[key] = entry;
            }
        }

        return new HclValue.Map(entries);
    }
}
